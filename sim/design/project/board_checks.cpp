#include "sim/design/project/board_checks.h"

#include <algorithm>

#include "sim/design/project/formats/constraints.h"
#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim {
namespace {

/// The last one counts, as in the tools.
template <typename Value>
const PortConstraint<Value>* constraint_on(const std::vector<PortConstraint<Value>>& constraints,
                                           const std::string& port) {
  const auto found = std::find_if(constraints.rbegin(), constraints.rend(),
                                  [&](const auto& one) { return covers(one.port, port); });
  return found == constraints.rend() ? nullptr : &*found;
}

std::vector<SignalBit> lines_in_use(const PinMap& pins, bool eight_bit) {
  std::vector<SignalBit> bits;
  for (std::size_t index = 0; index < kPinLines; ++index) {
    const bool lower = role_at(index) >= PinRole::Db0 && role_at(index) <= PinRole::Db3;
    const std::optional<SignalBit>& bit = pins.lines.at(index);
    if (bit && (eight_bit || !lower)) bits.push_back(*bit);
  }
  return bits;
}

void check_locations(const ProjectFacts& facts, const DesignInterface& design, const PinMap& pins,
                     Bench& bench) {
  if (facts.locations_incomplete) return;
  const PortConstraint<std::string>* example = nullptr;
  std::vector<std::string> unplaced;
  for (const SignalBit bit :
       lines_in_use(pins, bench.module().controllers()[0].state().eight_bit)) {
    const std::string name = design.name_of({bit});
    const auto* location = constraint_on(facts.locations, name);
    if (location == nullptr) unplaced.push_back(name);
    if (example == nullptr) example = location;
  }
  for (const Port& port : design.ports) {
    if (example == nullptr) example = constraint_on(facts.locations, port.name());
  }
  if (unplaced.empty() || example == nullptr) return;
  Finding finding(Rule::Pinout, Cause::PinsUnplaced, Severity::Warning, {},
                  {join(unplaced, ", "), example->place.text(), example->port});
  finding.source = {{example->place.source, example->place.line, 0, example->port}};
  bench.add(std::move(finding));
}

/// The level that turns the module on, if the name is the likes of oLCD_ON or lcd_pwr_n.
std::optional<Level> power_level_in_name(const std::string& name) {
  std::string word = replace_all(to_lower(name), "_", "");
  if (starts_with(word, "olcd")) word.erase(0, 1);
  for (const std::string stem : {"lcdon", "lcdpower", "lcdpwr", "lcdpoweren", "lcdpwren"}) {
    if (word == stem || word == stem + "o" || word == stem + "out") return Level::High;
    if (word == stem + "n") return Level::Low;
  }
  return std::nullopt;
}

void check_power_switch(const DesignInterface& design, Bench& bench) {
  for (const Port& port : design.ports) {
    const std::optional<Level> on = power_level_in_name(port.name());
    if (!on || port.direction != Direction::Out || port.width() != 1) continue;
    // The tools tie an output that nothing drives low.
    const std::optional<Level> held = port.constant;
    if (!held || *held == *on) continue;
    bench.add({Rule::Pinout,
               Cause::PowerHeldOff,
               Severity::Warning,
               {},
               {port.name(), *on == Level::High ? "high" : "low"}});
  }
}

}  // namespace

void take_constrained_volts(const ProjectFacts& facts, const DesignInterface& design,
                            const PinMap& pins, Bench& bench) {
  // Behind a backpack, it is the expander that drives the module.
  if (bench.settings().board.io_volts || !pins[PinRole::E]) return;
  const PortConstraint<double>* lowest = nullptr;
  for (const SignalBit bit : lines_in_use(pins, false)) {
    const auto* volts = constraint_on(facts.volts, design.name_of({bit}));
    if (volts != nullptr && (lowest == nullptr || volts->value < lowest->value)) lowest = volts;
  }
  if (lowest == nullptr) return;
  bench.set_constrained_volts(lowest->value);
  bench.note({Setup::VoltsFromProject, {format_volts(lowest->value), lowest->place.text()}});
}

void check_pinout(const ProjectFacts& facts, const DesignInterface& design, const PinMap& pins,
                  Bench& bench) {
  check_locations(facts, design, pins, bench);
  check_power_switch(design, bench);
}

}  // namespace lcdsim
