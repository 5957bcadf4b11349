#pragma once
#include "sim/cosim/run/run.h"

namespace lcdsim {

/// Brings the bench to the end of the run, and tells it why that came and what went wrong.
void report_end(const RunEnd& end, const RunPlan& plan, Bench& bench);

/// The same after Ctrl-C at `time`, in a run that may have settled by then.
void report_interruption(const std::optional<RunStop>& settled, Picoseconds time, Bench& bench);

}  // namespace lcdsim
