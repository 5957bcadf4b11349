#pragma once
#include "sim/cosim/run/session.h"

namespace lcdsim {

/// Runs a session on until nothing more can happen with its inputs, or a limit is reached.
/// Keeps `end` up to date, since the design may halt.
void keep_watching(Session& session, const WatchLimits& limits, WatchEnd& end);

}  // namespace lcdsim
