#pragma once
#include <filesystem>
#include <string>
#include <vector>

#include "sim/cosim/simulate.h"

namespace lcdsim {

/// A commented scenario that runs the design as it was detected. Its paths count from `folder`.
[[nodiscard]] std::string draft_scenario(const DesignRequest& request, const Detection& detection,
                                         const std::vector<std::string>& modules,
                                         const std::filesystem::path& folder);

/// A scenario that gives the same run again. Its paths count from the current folder.
[[nodiscard]] std::string replay_scenario(const Replay& replay);

}  // namespace lcdsim
