#pragma once
#include <vector>

#include "sim/judge/diagnosis/case.h"

namespace lcdsim {

/// Marks the findings that follow from another, and puts each root first with those under it.
[[nodiscard]] std::vector<Finding> fold_consequences(const Case& run,
                                                     std::vector<Finding> findings);

}  // namespace lcdsim
