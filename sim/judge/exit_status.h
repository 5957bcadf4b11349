#pragma once
#include <cstdint>

#include "lcdsim/rule.h"

namespace lcdsim {

enum class ExitStatus : std::uint8_t { Pass = 0, Fail = 1, CouldNotRun = 2, Inconclusive = 3 };

[[nodiscard]] constexpr ExitStatus exit_status_of(Verdict verdict) {
  if (verdict == Verdict::Pass) return ExitStatus::Pass;
  return verdict == Verdict::Fail ? ExitStatus::Fail : ExitStatus::Inconclusive;
}

}  // namespace lcdsim
