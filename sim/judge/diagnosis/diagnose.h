#pragma once
#include <set>

#include "sim/judge/diagnosis/case.h"
#include "sim/judge/diagnosis/recovery.h"

namespace lcdsim {

struct Diagnosis {
  /// The run's and the new ones, each root before its consequences.
  std::vector<Finding> findings;
  std::optional<Screen> corrected;
  std::optional<Recovery> recovery;
  /// Rules that break no limit, but whose findings mean that the module got other bytes than meant.
  std::set<Rule> garbling;
};

/// Names the causes behind a run's findings and its screen. It takes no error or warning away.
[[nodiscard]] Diagnosis diagnose(const Case& run);

}  // namespace lcdsim
