#pragma once
#include <map>

#include "sim/cosim/run/simulation_options.h"
#include "sim/cosim/run/subject.h"

namespace lcdsim {

using RunEnds = std::map<const Bench*, RunEnd>;

/// Runs the design against every bench, as often as a verdict takes. Each bench is left at the end
/// of its run, ready for `finish`, also after Ctrl-C.
RunEnds judge_design(const Subject& subject, const std::vector<Bench*>& benches,
                     const SimulationOptions& options);

}  // namespace lcdsim
