#pragma once
#include <string>

#include "sim/design/netlist/netlist.h"
#include "sim/design/tree/tree.h"
#include "sim/design/verilog/stand_ins.h"

namespace lcdsim::tree {

/// Flattens the tree below `top`.
[[nodiscard]] Netlist read_netlist(const Tree& tree, const std::string& top,
                                   const StandIns& stand_ins);

}  // namespace lcdsim::tree
