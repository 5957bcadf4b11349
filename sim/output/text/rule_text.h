#pragma once
#include <string>
#include <vector>

#include "lcdsim/profile.h"
#include "sim/output/text/style.h"

namespace lcdsim {

/// Every rule, a line each.
[[nodiscard]] std::string rule_index(const Style& style);

/// What a rule means and how to cure it; for a timing rule, with its limit on each of `modules`.
[[nodiscard]] std::string rule_explanation(Rule rule, const std::vector<ModuleProfile>& modules,
                                           const Style& style);

}  // namespace lcdsim
