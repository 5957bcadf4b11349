#pragma once
#include <string>
#include <vector>

#include "sim/judge/run_result.h"

namespace lcdsim {

/// One test case a run. An inconclusive run is an error, since CI shows a skip as green.
[[nodiscard]] std::string junit_report(const std::vector<RunResult>& runs);

}  // namespace lcdsim
