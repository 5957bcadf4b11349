#pragma once
#include <vector>

#include "sim/cosim/run/script.h"
#include "sim/cosim/run/simulation_options.h"
#include "sim/design/ports/wiring.h"
#include "sim/design/sources/design_request.h"
#include "sim/judge/bench.h"

namespace lcdsim {

/// Builds the design, or takes it from the cache, and runs it against every bench. Each bench is
/// left at the end of its run, ready for `finish`. One with no name gets that of the top.
/// Safe to call from several threads at once.
void simulate(const DesignRequest& request, const Script& script,
              const std::vector<Bench*>& benches, const SimulationOptions& options);

struct Detection {
  DesignInterface design;
  Wiring wiring;
};

/// What `simulate` would connect. `settings` give the module that answers any trial run.
[[nodiscard]] Detection detect(const DesignRequest& request, const BenchSettings& settings);

}  // namespace lcdsim
