#pragma once
#include <string_view>

#include "sim/design/vhdl/gates/gate_module.h"

namespace lcdsim::vhdl {

/// Reads what `ghdl --synth --out=dump` prints. Parents come before their children, and components
/// with no entity have no module. Each output gets a $signal of its name. An initial value is the
/// `text` of its cell, so that $idff becomes $dff, and so on.
[[nodiscard]] std::vector<GateModule> read_dump(std::string_view dump);

/// The dump leaves out the values of the generics of components with no entity. This takes them
/// from what `--out=verilog` prints.
void read_generics(std::string_view listing, std::vector<GateModule>& modules);

}  // namespace lcdsim::vhdl
