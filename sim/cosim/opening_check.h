#pragma once
#include <functional>

#include "sim/cosim/run/run.h"

namespace lcdsim {

struct OpeningCheck {
  bool agrees = false;
  std::vector<SetupNote> notes;
};

/// Compares the first cycles of a translated design's pins with those of its source in a simulator.
/// `plan` is the simulator's. `build` gives the translated model, and is called while the simulator
/// runs. The result is cached.
[[nodiscard]] OpeningCheck check_opening(RunPlan plan,
                                         const std::function<const CompiledDesign*()>& build);

}  // namespace lcdsim
