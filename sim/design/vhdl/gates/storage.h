#pragma once
#include "sim/design/vhdl/gates/gate_module.h"

namespace lcdsim::vhdl {

/// GHDL lets a register on an inout keep its value by reading the pin, so that one which let go of
/// the bus would next drive what it found there. This makes it keep its own value.
void keep_own_drive(GateModule& module);

/// Turns the loops of multiplexers by which signals keep their values into latches, and gives
/// latches and registers the initial values of their signals.
void find_latches(GateModule& module);

/// GHDL 2 takes a latch that nothing has read yet for dead, and leaves its signal unknown.
[[nodiscard]] std::vector<const Cell*> lost_latches(const GateModule& module);

/// A cell on a ring of logic with no register in it. Rings through a concatenation are not seen,
/// as most of those are chains from bit to bit.
[[nodiscard]] std::optional<Place> find_logic_loop(const GateModule& module);

}  // namespace lcdsim::vhdl
