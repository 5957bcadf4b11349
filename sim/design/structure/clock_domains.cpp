#include "sim/design/structure/clock_domains.h"

#include "sim/design/netlist/clock_sources.h"
#include "sim/design/structure/probes.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

using namespace netlist;

/// The vendors' figures for commercial parts.
double tolerance_of(const std::string& cell, const std::string& instance) {
  if (starts_with(cell, "SB_")) return 0.1;
  if (starts_with(cell, "OSCG")) return 0.2;
  return instance == "lattice" ? 0.055 : 0.05;
}

struct Root {
  RootClock clock;
  std::string family;  ///< The outputs of one missing block are taken for related.
  NetId net = 0;       ///< It is in the cone of whatever the clock can affect.
};

/// Where a pin comes from.
struct PinDomain {
  std::vector<Root> roots;
  SourceLine source;
  Cone cone;

  [[nodiscard]] bool has_root(const Root& root) const {
    return std::any_of(roots.begin(), roots.end(),
                       [&](const Root& own) { return own.family == root.family; });
  }
};

Root oscillator_root(const Netlist& netlist, NetId number) {
  const Scope& model = netlist.scopes[netlist.nets[number].scope];
  std::uint32_t cell = model.parent;
  while (cell != 0 &&
         (netlist.scopes[cell].module.empty() || netlist.is_primitive(netlist.scopes[cell].at))) {
    cell = netlist.scopes[cell].parent;
  }
  const Scope& instance = netlist.scopes[cell];
  return {{source_at(netlist, instance.at, netlist.path(cell)), std::nullopt,
           tolerance_of(instance.module, model.name)},
          netlist.path(cell),
          number};
}

PinDomain domain_of(const DesignInterface& design, const LcdCone& lcd, const Wiring& wiring,
                    SignalBit pin) {
  const Netlist& netlist = lcd.netlist;
  const Value driven = lcd.driven(pin);
  PinDomain domain{{}, {}, Cone(lcd.index)};
  domain.cone.add(driven);
  Cone gates(lcd.index, Cone::Depth::Gates);
  gates.add(driven);
  Position at = netlist.nets[netlist.ports[pin.signal].net].at;
  for (const Process* process : gates.registers()) {
    if (!netlist.is_primitive(process->at)) at = process->at;
  }
  domain.source = source_at(netlist, at, design.name_of({pin}));

  const ClockSources sources = reference_sources(lcd.index, clock_sources(lcd.index, driven));
  for (std::size_t index = 0; index < wiring.clocks.size(); ++index) {
    const SignalBit bit = wiring.clocks[index].bit;
    const Span input = lcd.input(bit);
    if (std::none_of(sources.inputs.begin(), sources.inputs.end(),
                     [&](const Span& source) { return source.overlaps(input); })) {
      continue;
    }
    const auto& port = netlist.ports[bit.signal];
    const std::string name = design.name_of({bit});
    domain.roots.push_back({{source_at(netlist, netlist.nets[port.net].at, name), index},
                            port.block ? netlist.path(netlist.blocks[*port.block].scope) : name,
                            input.net});
  }
  for (const Value& call : sources.generators) {
    const NetId number = call->operands[0]->net;
    if (starts_with(netlist.scopes[netlist.nets[number].scope].module, "lcdsim_oscillator")) {
      domain.roots.push_back(oscillator_root(netlist, number));
    }
  }
  return domain;
}

std::optional<Crossing> crossing_between(const PinDomain& enable, const PinDomain& pin,
                                         PinRole line) {
  for (const Root& of_enable : enable.roots) {
    for (const Root& of_pin : pin.roots) {
      if (enable.has_root(of_pin) && pin.has_root(of_enable)) continue;
      if (of_pin.family == of_enable.family) continue;
      return Crossing{line,
                      pin.source,
                      enable.source,
                      of_pin.clock,
                      of_enable.clock,
                      enable.cone.has(of_pin.net) || pin.cone.has(of_enable.net)};
    }
  }
  return std::nullopt;
}

}  // namespace

ClockDomains read_clock_domains(const DesignInterface& design, const LcdCone& lcd,
                                const Wiring& wiring) {
  ClockDomains domains;
  // Behind a backpack, the line that clocks the others is the second of the serial bus.
  const std::optional<SignalBit>& pace =
      wiring.pins[wiring.pins[PinRole::E] ? PinRole::E : PinRole::Db1];
  if (!pace || (wiring.clocks.size() < 2 && !design.has_oscillator)) return domains;
  const PinDomain enable = domain_of(design, lcd, wiring, *pace);
  for (const Root& root : enable.roots) {
    if (root.clock.tolerance > (domains.oscillator ? domains.oscillator->tolerance : 0))
      domains.oscillator = root.clock;
  }
  for (std::size_t index = 0; wiring.pins[PinRole::E] && index < kPinLines; ++index) {
    const PinRole line = role_at(index);
    const auto same_group = [&](const Crossing& known) {
      return (known.line >= PinRole::Db0) == (line >= PinRole::Db0);
    };
    if (!wiring.pins[line] || line == PinRole::E || line == PinRole::E2 ||
        std::any_of(domains.crossings.begin(), domains.crossings.end(), same_group)) {
      continue;
    }
    if (auto crossing =
            crossing_between(enable, domain_of(design, lcd, wiring, *wiring.pins[line]), line)) {
      domains.crossings.push_back(std::move(*crossing));
    }
  }
  return domains;
}

}  // namespace lcdsim
