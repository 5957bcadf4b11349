#pragma once
#include <vector>

#include "lcdsim/module.h"

namespace lcdsim {

/// Rereads the module's own findings in the light of a backpack before it. Every tSP1 that comes of
/// RS and E changing in one write becomes one finding, and errors in bytes that the analyser may
/// have misread become undecided.
void allow_for_backpack(const ModuleOptions& options, const Module& module,
                        std::vector<Finding>& findings);

}  // namespace lcdsim
