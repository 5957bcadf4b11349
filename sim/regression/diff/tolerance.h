#pragma once
#include <string_view>

#include "sim/judge/comparison_result.h"
#include "sim/support/error.h"

namespace lcdsim {

/// "20ns" or "5%".
[[nodiscard]] Tolerance parse_tolerance(std::string_view text, const Place& place);

}  // namespace lcdsim
