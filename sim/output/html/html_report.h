#pragma once
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "sim/judge/run_result.h"

namespace lcdsim {

/// One web page that needs no other file and no network. The runs should have kept their history.
[[nodiscard]] std::string html_report(const std::vector<RunResult>& runs);

/// The page around any data. A view is one run or one comparison, as page/main.js reads it.
[[nodiscard]] std::string html_page(const std::string& title, Verdict verdict,
                                    nlohmann::json views);

}  // namespace lcdsim
