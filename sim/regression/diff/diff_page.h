#pragma once
#include "sim/regression/diff/comparison.h"

namespace lcdsim {

/// The web page of a comparison that has kept its history.
[[nodiscard]] std::string html_report(const Comparison& comparison);

}  // namespace lcdsim
