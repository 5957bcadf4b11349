#pragma once
#include "sim/judge/diagnosis/case.h"
#include "sim/judge/diagnosis/recovery.h"

namespace lcdsim {

struct Diagnosis {
  std::vector<Finding>
      findings;  ///< The run's and the new ones, each root before its consequences.
  std::optional<Screen> corrected;
  std::optional<Recovery> recovery;
};

/// Names the causes behind a run's findings and its screen. It takes no finding away.
[[nodiscard]] Diagnosis diagnose(const Case& run);

}  // namespace lcdsim
