#pragma once
#include "sim/support/process.h"
#include "tests/harness/program.h"

namespace lcdsim::test {

/// This build, installed once and then moved to a folder with a blank in its name.
[[nodiscard]] const std::filesystem::path& installed_prefix();

/// Runs a command in `workspace` as a user would: with a design cache of its own, and where the
/// system allows it, with the source and build trees out of sight.
[[nodiscard]] ProgramOutput run_as_user(const Workspace& workspace,
                                        std::vector<std::string> arguments);

/// The same, for a step that must succeed. Returns its output.
std::string require_success(const Workspace& workspace, const std::vector<std::string>& arguments);

}  // namespace lcdsim::test
