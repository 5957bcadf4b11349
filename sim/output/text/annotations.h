#pragma once
#include <filesystem>

#include "sim/judge/run_result.h"

namespace lcdsim {

/// The commands by which GitHub Actions shows each finding that has a source beside its line.
/// Paths count from `workspace`, the root of the checkout.
[[nodiscard]] std::string github_annotations(const std::vector<RunResult>& runs,
                                             const std::filesystem::path& workspace);

}  // namespace lcdsim
