#include "sim/design/vhdl/gates/wire_names.h"

#include <fmt/format.h>

#include "sim/design/vhdl/gates/verilog_writer.h"

namespace lcdsim::vhdl {

WireNames::WireNames(const GateModule& module) {
  for (const GatePort& port : module.ports) {
    taken_.insert(port.name);
    ports_.insert(escaped(port.name));
    // Slices count from zero, so any other range is kept to the header.
    if (port.right == 0 && port.left >= 0) names_[port.net] = escaped(port.name);
  }
  for (std::size_t index = 0; index < module.cells.size(); ++index) {
    const Cell& cell = module.cells[index];
    if (cell.is_instance()) instances_[&cell] = unique(cell.name, index);
    const bool named = cell.kind == "$signal" || cell.kind == "$memory";
    if (named && !cell.name.empty() && names_.count(cell.outputs[0]) == 0) {
      names_[cell.outputs[0]] = unique(cell.name, index);
    }
  }
  for (std::size_t index = 0; index < module.cells.size(); ++index) {
    const Cell& cell = module.cells[index];
    if (cell.kind != "$signal" || cell.name.empty()) continue;
    for (const Piece& piece : pieces_of(module, cell.inputs.at(0))) {
      const Cell& driver = module.driver(piece.net);
      if (names_.count(piece.net) > 0 || (!driver.is_register() && driver.kind != "$dlatch")) {
        continue;
      }
      names_[piece.net] = piece.net == cell.inputs[0]
                              ? of(cell.outputs[0])
                              : unique(fmt::format("{}${}", cell.name, piece.at), index);
    }
  }
}

std::string WireNames::unique(const std::string& name, std::size_t number) {
  const bool fresh = !name.empty() && taken_.insert(name).second;
  return escaped(fresh ? name : fmt::format("{}$n{}", name.empty() ? "u" : name, number));
}

std::string WireNames::of(NetId net) const {
  const auto found = names_.find(net);
  // Verilator keeps names that start with an underscore out of waveforms.
  return found == names_.end() ? fmt::format("_n{}", net) : found->second;
}

}  // namespace lcdsim::vhdl
