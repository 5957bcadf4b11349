#pragma once
#include "sim/design/netlist/netlist.h"

namespace lcdsim::netlist {

/// What is wired to one port of a Block, in a direction that is not known.
struct BlockPin {
  std::size_t block;
  std::string name;
  Value connection;
};

/// The last step in filling a netlist. Afterwards each bit has one wire at most, and floats if
/// nothing drives it; `undriven` and `conflicts` are known; inouts have their three nets; and the
/// pins of blocks that nothing else drives are ports.
void resolve_drivers(Netlist& netlist, const std::vector<BlockPin>& block_pins);

}  // namespace lcdsim::netlist
