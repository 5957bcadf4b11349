#pragma once
#include "sim/judge/run_result.h"

namespace lcdsim {

/// What came of the search for a patch.
struct FixResult {
  enum class Outcome : std::uint8_t { AlreadyPasses, Cured, NotCured };
  Outcome outcome = Outcome::NotCured;
  std::vector<RunResult> before;
  std::vector<RunResult> after;  ///< With the best patch, which may be none.
  std::size_t trials = 0;
  bool met_divider = false;  ///< An interval is set by a counter that makes a clock.
};

}  // namespace lcdsim
