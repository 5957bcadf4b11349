#pragma once
#include "sim/judge/comparison_result.h"

namespace lcdsim {

/// One finding for each kind of difference, with an example.
[[nodiscard]] std::vector<Finding> diff_findings(const Comparison& comparison);

}  // namespace lcdsim
