#pragma once
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "sim/judge/run_result.h"

namespace lcdsim {

/// A whole number where it is one, and null for no time.
[[nodiscard]] nlohmann::ordered_json json_nanoseconds(std::optional<Picoseconds> time);

/// The document of `--json`, for reporters that add to it.
[[nodiscard]] nlohmann::ordered_json json_document(const std::vector<RunResult>& runs);

[[nodiscard]] std::string json_report(const std::vector<RunResult>& runs);

}  // namespace lcdsim
