#pragma once
#include "sim/design/vhdl/gates/gate_module.h"

namespace lcdsim::vhdl {

/// How a port of an entity is to look from Verilog.
struct OuterPort {
  std::string vhdl_name;
  Port port;
  std::optional<std::int64_t> least;  ///< Of an integer, which is 32 bits wide outside.
  std::string tie;  ///< The default of an input that is to be left out, from the left.
};

/// Gives the module these ports, in this order. Its other inputs are held at zero.
void set_outer_ports(GateModule& module, const std::vector<OuterPort>& ports);

}  // namespace lcdsim::vhdl
