#pragma once
#include "sim/design/vhdl/gates/module_text.h"

namespace lcdsim::vhdl {

/// Writes a $dff, $adff, $dlatch or $memory.
void write_state(const GateModule& module, const Cell& cell, ModuleText& text);

}  // namespace lcdsim::vhdl
