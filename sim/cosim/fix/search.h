#pragma once
#include "sim/cosim/fix/trial.h"
#include "sim/judge/fix_result.h"

namespace lcdsim::fix {

struct Cure {
  FixResult result;
  Draft patch;  ///< Empty unless the result is a full cure.
};

/// Changes numbers, and then adds registers, until every run passes with the original's traffic.
[[nodiscard]] Cure find_cure(const Runner& runner);

}  // namespace lcdsim::fix
