#pragma once
#include "sim/cosim/run/run.h"

namespace lcdsim {

[[nodiscard]] bool has_unsettled_reset(const Wiring& wiring);

/// Settles the level of each reset that the code and the name leave open, by running `plan` both
/// ways: a design that is held in reset has little to say. Error, with the flags to paste, if it
/// works both ways.
void settle_resets(const DesignInterface& design, RunPlan plan, Wiring& wiring);

}  // namespace lcdsim
