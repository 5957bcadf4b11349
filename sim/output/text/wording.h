#pragma once
#include <string>

#include "sim/judge/run_result.h"

namespace lcdsim {

struct Wording {
  std::string message;  ///< What happened.
  std::string advice;   ///< What to change; may be empty.
};

[[nodiscard]] Wording describe(const Finding& finding, const RunResult& run);

/// What a finding is reported as: an undecided one is a step milder than it would be.
[[nodiscard]] Severity reported_severity(const Finding& finding);

/// "E pulse width"
[[nodiscard]] std::string_view interval_name(Rule timing_rule);

}  // namespace lcdsim
