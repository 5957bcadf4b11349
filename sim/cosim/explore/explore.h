#pragma once
#include "sim/cosim/run/simulation_options.h"
#include "sim/cosim/run/subject.h"

namespace lcdsim {

/// Moves the inputs and resets in search of a fault, and then judges one run on `bench`: the
/// shortest that fails, or else the one with still inputs. Inputs that `request` ties stay still.
void explore_design(const Subject& subject, const DesignRequest& request, Bench& bench,
                    const SimulationOptions& options);

}  // namespace lcdsim
