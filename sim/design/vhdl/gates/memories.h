#pragma once
#include "sim/design/vhdl/gates/gate_module.h"

namespace lcdsim::vhdl {

/// To GHDL an array is one long register, which a simulation would copy whole on each clock. Where
/// a large one is only read and written a word at a time, this makes it a $memory.
///
/// A $memory's parameter is the width of a word. Its inputs are a clock and then, for each write
/// in order, an enable, an address and a word. A $word has the inputs memory and address.
void find_memories(GateModule& module);

}  // namespace lcdsim::vhdl
