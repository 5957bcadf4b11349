#pragma once
#include "sim/cosim/run/subject.h"

namespace lcdsim {

/// Finds the highest clock that cures `findings`, which came from a run of `duration` at `clock`.
/// Each guess is tried by running the design again: a write that was dropped hides the wait after
/// it, and a design that polls takes another course.
[[nodiscard]] ClockTrial try_slower_clocks(const Subject& subject, const BenchSettings& settings,
                                           const std::vector<Finding>& findings, Frequency clock,
                                           Picoseconds duration);

}  // namespace lcdsim
