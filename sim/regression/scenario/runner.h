#pragma once
#include <functional>

#include "sim/cosim/simulate.h"
#include "sim/regression/scenario/scenario.h"

namespace lcdsim {

struct RunnerOptions {
  std::size_t jobs = 1;
  bool update_golden = false;
  SimulationOptions simulation;
  /// Attaches outputs to a bench. `label` is empty where there is one run.
  std::function<void(Bench& bench, const std::string& label)> prepare;
};

/// The results in the order of `scenarios`. The first Error stops the runs that have not begun.
[[nodiscard]] std::vector<RunResult> run_scenarios(const std::vector<Scenario>& scenarios,
                                                   const RunnerOptions& options);

}  // namespace lcdsim
