#pragma once
#include <string>
#include <vector>

#include "lcdsim/profile.h"
#include "sim/output/text/style.h"

namespace lcdsim {

/// One row for each built-in profile, and how to read them.
[[nodiscard]] std::string module_table(const std::vector<ModuleProfile>& profiles,
                                       const Style& style);

/// Every figure of one profile, its connector and the traps of its sheet.
[[nodiscard]] std::string module_sheet(const ModuleProfile& profile, const Style& style);

}  // namespace lcdsim
