#pragma once
#include <vector>

#include "sim/design/sources/design_request.h"
#include "sim/design/verilog/outline.h"

namespace lcdsim {

/// The user's parameters with each value as one Verilog literal: a number, or else a string.
/// The last value of a name counts. Error if `top` has no such parameter.
[[nodiscard]] std::vector<Assignment> parameter_literals(const std::vector<Assignment>& given,
                                                         const Tokens& tokens,
                                                         const ModuleOutline& top);

}  // namespace lcdsim
