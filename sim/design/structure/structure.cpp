#include "sim/design/structure/structure.h"

#include "sim/design/netlist/clock_sources.h"
#include "sim/design/structure/probes.h"

namespace lcdsim {

namespace {

/// The one clock of the registers just behind `pin`, if it is a register's output.
std::optional<netlist::Span> divided_clock_of(const LcdCone& lcd, SignalBit pin) {
  netlist::Cone gates(lcd.index, netlist::Cone::Depth::Gates);
  gates.add(lcd.driven(pin));
  std::optional<netlist::Span> found;
  for (const netlist::Process* process : gates.registers()) {
    for (const netlist::Edge& edge : process->edges) {
      if (edge.resets) continue;
      const std::optional<netlist::Span> bit = lcd.netlist.span_of(edge.signal);
      if (!bit) return std::nullopt;
      const netlist::Span source = lcd.index.copies_behind(*bit).back();
      if (found && !found->overlaps(source)) return std::nullopt;
      found = source;
    }
  }
  return netlist::clock_sources(lcd.index, lcd.driven(pin)).divided ? found : std::nullopt;
}

}  // namespace

Structure read_structure(const DesignInterface& design, Wiring& wiring) {
  Structure structure;
  if (!design.netlist) return structure;
  const LcdCone lcd(design, wiring);
  structure.reset_clocks = find_slow_reset_clocks(lcd, wiring);
  for (const PinRole role : {PinRole::E, PinRole::E2}) {
    const std::optional<SignalBit>& pin = wiring.pins[role];
    if (!pin) continue;
    const netlist::Span bit{lcd.netlist.ports[pin->signal].out, pin->offset, 1};
    if (auto logic = read_enable_logic(lcd, bit, design.name_of({*pin}), wiring.probes)) {
      structure.enables.push_back(std::move(*logic));
    }
  }
  if (const std::optional<SignalBit>& enable = wiring.pins[PinRole::E]) {
    if (const auto clock = divided_clock_of(lcd, *enable))
      structure.divided_clock = add_probe(wiring.probes, *clock);
  }
  structure.domains = read_clock_domains(design, lcd, wiring);
  structure.misnamed_resets = misnamed_resets(design, lcd, wiring);
  structure.unset_registers = registers_without_initial_value(lcd);
  return structure;
}

}  // namespace lcdsim
