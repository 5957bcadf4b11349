#pragma once
#include "sim/cosim/run/simulation_options.h"
#include "sim/cosim/run/subject.h"

namespace lcdsim {

/// As `judge_design`, and adds the warnings about the design's structure that runs confirm.
void judge_design_and_structure(const Subject& subject, const std::vector<Bench*>& benches,
                                const SimulationOptions& options);

}  // namespace lcdsim
