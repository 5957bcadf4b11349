#pragma once
#include <optional>
#include <vector>

#include "sim/judge/run_result.h"

namespace lcdsim {

/// The value of the last of four significant digits.
[[nodiscard]] double last_digit(double value);

/// Unset where the interval is no count of clock edges, as behind a PLL.
[[nodiscard]] std::optional<double> cycles_held(Picoseconds time, Frequency clock);

/// Whether the finding is an error about a time that grows with the clock's period.
[[nodiscard]] bool scales_with_clock(const Finding& finding);

/// The highest clock that makes the finding's interval long enough; 0 Hz if there is none.
[[nodiscard]] Frequency clock_that_stretches(const Finding& finding, Frequency clock);

/// The same for all such findings. Unset if there are none, or if speed is not the trouble.
[[nodiscard]] std::optional<Frequency> clock_that_cures(const std::vector<Finding>& findings,
                                                        Frequency clock);

/// The module and board as a design sees them when its clocks run `factor` times as fast. Judging
/// against these is the same as changing every clock, those on the chip too.
[[nodiscard]] BenchSettings seen_at_speed(BenchSettings settings, double factor);

}  // namespace lcdsim
