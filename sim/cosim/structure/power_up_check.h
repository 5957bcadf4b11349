#pragma once
#include "sim/cosim/run/subject.h"

namespace lcdsim {

/// Runs the design again with ones in the registers that have no initial value, and warns if it
/// then breaks a limit, or never reaches the screen that `bench` shows at `stop`.
void check_power_up(const Subject& subject, const RunStop& stop, Bench& bench);

}  // namespace lcdsim
