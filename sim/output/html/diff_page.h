#pragma once
#include "sim/judge/comparison_result.h"

namespace lcdsim {

/// The web page of a comparison that has kept its history.
[[nodiscard]] std::string html_report(const Comparison& comparison);

}  // namespace lcdsim
