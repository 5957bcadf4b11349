#include "sim/design/structure/structure.h"

namespace lcdsim {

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
  structure.domains = read_clock_domains(design, lcd, wiring);
  structure.misnamed_resets = misnamed_resets(design, lcd, wiring);
  structure.unset_registers = registers_without_initial_value(lcd);
  return structure;
}

}  // namespace lcdsim
