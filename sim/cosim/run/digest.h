#pragma once
#include <cstdint>

namespace lcdsim {

[[nodiscard]] constexpr std::uint64_t digest_with(std::uint64_t digest, std::uint64_t word) {
  // Each is stirred by itself first, so that changes in the two cannot cancel.
  digest = (digest ^ digest >> 31) * 0xBF58476D1CE4E5B9;
  digest = (digest ^ digest >> 29 ^ word) * 0x9E3779B97F4A7C15;
  return digest ^ digest >> 32;
}

}  // namespace lcdsim
