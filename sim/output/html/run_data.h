#pragma once
#include <nlohmann/json_fwd.hpp>

#include "sim/judge/run_result.h"

namespace lcdsim {

// The data that the page's scripts show. Times are in picoseconds, and all wording is made here.

/// A run's glass, history, margins and notes.
[[nodiscard]] nlohmann::json side_data(const RunResult& run, const std::string& label);

[[nodiscard]] nlohmann::json finding_data(const Finding& finding, const RunResult& run);

}  // namespace lcdsim
