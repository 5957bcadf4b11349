#pragma once
#include <string>

#include "sim/judge/comparison_result.h"
#include "sim/output/text/style.h"

namespace lcdsim {

/// "0 differences; paired 38 transactions and compared 190 intervals exactly"
[[nodiscard]] std::string compared_text(const Comparison& comparison);

[[nodiscard]] std::string terminal_report(const Comparison& comparison, const Style& style);

/// The document of a run with the comparison's findings, and the differences under "diff".
[[nodiscard]] std::string json_report(const Comparison& comparison);

}  // namespace lcdsim
