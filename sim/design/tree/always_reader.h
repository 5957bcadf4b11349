#pragma once
#include "sim/design/tree/names.h"

namespace lcdsim::tree {

/// Adds the processes that one item of a module stands for, if any: an `always`, an `initial`, an
/// `assign`, a pull or an array of constants.
void read_process(const Node& item, NameTable& table, Names& names);

/// Whether `value` is only fixed bits of nets, side by side.
[[nodiscard]] bool is_wiring(const Netlist& netlist, const netlist::Value& value);
/// One process for each part of `target`.
void add_wires(Netlist& netlist, const netlist::Value& target, const netlist::Value& value,
               Position at, netlist::Process::Kind kind = netlist::Process::Kind::Wire);
void add_logic(Netlist& netlist, netlist::Body body, std::uint32_t scope, Position at);

}  // namespace lcdsim::tree
