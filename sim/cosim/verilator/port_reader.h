#pragma once
#include <string>
#include <vector>

#include "sim/design/ports/interface.h"
#include "sim/design/verilog/outline.h"

namespace lcdsim {

/// The ports of `top`, in its order, from the header and the warnings that Verilator wrote for it.
/// That header has outlived Verilator's XML. Arrays, strings and reals are left out.
[[nodiscard]] std::vector<Port> read_ports(const std::string& header, const std::string& log,
                                           const Tokens& tokens, const ModuleOutline& top);

}  // namespace lcdsim
