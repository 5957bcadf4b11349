#pragma once
#include "lcdsim/time.h"
#include "sim/capture/io/trace.h"

namespace lcdsim::capture {

/// Gives evenly spaced voltages the times that were lost in printing them to `resolution`, and
/// returns their period. Unset, with `trace` as it was, unless times repeat and fit one period.
std::optional<Picoseconds> restore_even_times(Trace& trace, Ticks resolution);

}  // namespace lcdsim::capture
