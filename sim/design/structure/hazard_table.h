#pragma once
#include <cstdint>
#include <vector>

namespace lcdsim {

/// One bit as a function of up to 64 others, which come as a word. Plain data.
struct HazardTable {
  struct Test {
    std::uint64_t input = 0;  ///< A mask of one bit.
    std::uint32_t low = 0;
    std::uint32_t high = 0;
  };
  std::vector<Test>
      tests;  ///< Numbers 0 and 1 stand for the two levels. Earlier ones test later inputs.
  std::uint32_t root = 0;
  std::uint64_t clocks = 0;   ///< These inputs change before the others.
  std::uint64_t latches = 0;  ///< And these only follow.

  [[nodiscard]] bool level(std::uint64_t inputs) const;
  /// Whether the level changes more than once for some order in which the inputs can arrive.
  [[nodiscard]] bool can_pulse(std::uint64_t before, std::uint64_t after) const;
};

}  // namespace lcdsim
