#pragma once
#include <vector>

#include "sim/design/netlist/netlist.h"

namespace lcdsim::netlist {

/// The nets that remember: registers, memories, latches, and one net of each loop of logic. All
/// others follow from these and from the inputs.
[[nodiscard]] std::vector<NetId> held_nets(const Netlist& netlist);

}  // namespace lcdsim::netlist
