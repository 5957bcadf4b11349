#pragma once
#include "sim/regression/diff/timing_match.h"

namespace lcdsim {

/// Uses the logs up. Keeps `pairs_to_keep` pairs.
[[nodiscard]] Differences find_differences(AccessLog& golden, AccessLog& fresh,
                                           TimingMatcher matcher, std::size_t pairs_to_keep);

}  // namespace lcdsim
