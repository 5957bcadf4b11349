#pragma once
#include "sim/cosim/run/subject.h"

namespace lcdsim {

// Each runs the design again. `end` is that of the run that `bench` judged.

/// Warns of pins from another clock than E's, if their set-up or hold time fails at some phase.
void check_crossings(const Subject& subject, const RunEnd& end, Bench& bench);

/// Warns if a limit fails when the structure's oscillator is as fast as it may be.
void check_tolerance(const Subject& subject, const RunEnd& end, Bench& bench);

}  // namespace lcdsim
