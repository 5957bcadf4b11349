#pragma once
#include <vector>

#include "sim/judge/diagnosis/case.h"

namespace lcdsim {

/// Marks the findings that follow from another, and puts each root first with those under it.
/// What loses the text comes before what only lacks margin. `halves_mixed`: the `nibble` findings
/// are of bytes that were garbled.
[[nodiscard]] std::vector<Finding> fold_consequences(const Case& run, std::vector<Finding> findings,
                                                     bool halves_mixed);

}  // namespace lcdsim
