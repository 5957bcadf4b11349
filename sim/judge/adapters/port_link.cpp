#include "sim/judge/adapters/port_link.h"

namespace lcdsim {

PortLink::PortLink(const AdapterSetup& setup, const AdapterLoad& load, Chip chip,
                   const PortWords& words)
    : setup_(setup),
      load_(load),
      chip_(chip),
      map_(setup.choice.map.value_or(boards_with(chip).front().map)) {
  if (setup.choice.map) return;
  const std::optional<InferredMap> inferred = infer_map(words, chip);
  // A simulation must not make up a board to suit the driver. Shift registers are wired by hand.
  const bool stands =
      inferred && (!setup.live() || chip == Chip::Hc595 || board_name(chip, inferred->map));
  basis_ = stands ? Setup::PinMapInferred : Setup::PinMapAssumed;
  if (stands) map_ = inferred->map;
}

Pins PortLink::pins_of(PortState port) const {
  const auto level = [&](std::optional<int> bit) {
    if (!bit) return Level::Low;
    return (port.driven >> *bit & 1) == 0 ? Level::Floating
                                          : to_level((port.value >> *bit & 1) != 0);
  };
  Pins pins{{level(map_.e), level(map_.e2)}, level(map_.rs), level(map_.rw)};
  if (pins.rw == Level::Floating) pins.rw = Level::Low;  // Drivers that never read leave it so.
  for (int line = 0; line < 4; ++line) {
    // A PCF8574's high is only a pull-up. In a recording, an answer is known once it is read.
    const Level own = level(map_.db[line]);
    const bool weak = own == Level::High && chip_ <= Chip::Pcf8574a;
    const bool gives_way = pins.rw == Level::High && (weak || !setup_.live());
    pins.db.set_line(4 + line, gives_way ? Level::Floating : own);
  }
  return pins;
}

void PortLink::write(Picoseconds time, PortState port) {
  writes_.add(time);
  if (words_.size() < kWordsWeighed) words_.push_back(port.value);
  port_ = port;
  const Pins pins = pins_of(port);
  if (!pins_) {
    if (pins.e[0] == Level::Floating) return;
    Pins before = pins;
    before.e = {Level::Low, Level::Low};
    load_.apply(setup_.start, pins_.emplace(before));
  }
  if (pins != *pins_) load_.apply(time, pins_.emplace(pins));
}

std::uint8_t PortLink::read(Picoseconds time) const {
  std::uint8_t levels = port_.value | ~port_.driven;
  const std::uint8_t answer = started() ? load_.drive(time).pulled_up() : 0xFF;
  for (int line = 0; line < 4; ++line) {
    if ((answer >> (4 + line) & 1) == 0) levels &= ~(1U << map_.db[line]);
  }
  return levels;
}

void PortLink::saw(Picoseconds time, std::uint8_t levels) {
  if (!pins_ || pins_->rw != Level::High || !any_enable_high(*pins_)) return;
  pins_->db = DataBus::driven(map_.nibble(levels) << 4, 0xF0);
  load_.apply(time, *pins_);
}

std::string PortLink::describe(const PortMap& map) const {
  const std::optional<std::string> name = board_name(chip_, map);
  return map.text() + (name ? " (" + *name + ")" : "");
}

std::string PortLink::flag_for(const PortMap& map) const {
  return adapter_text({chip_, setup_.choice.address, map});
}

void PortLink::report(AdapterReport& report) const {
  report.notes.push_back({basis_, {describe(map_)}});
  if (basis_ != Setup::PinMapGiven) report.unchecked.push_back(Rule::Wiring);
  const auto add = [&](Rule rule, Cause cause, Severity severity,
                       std::vector<std::string> details) {
    report.findings.emplace_back(rule, cause, severity, writes_.first, std::move(details));
  };
  const PortMap& commonest = boards_with(chip_).front().map;
  const std::optional<std::string> name = board_name(chip_, map_);
  const std::optional<InferredMap> driver = infer_map(words_, chip_, map_);
  if (driver && !started()) {
    add(Rule::I2c, Cause::ExpanderPinsAreInputs, Severity::Error, {});
  } else if (driver && driver->score > 0 && !(driver->map == map_)) {
    add(Rule::Wiring, Cause::OtherPinMap, Severity::Error,
        {describe(driver->map), describe(map_), flag_for(driver->map)});
  } else if (!driver && words_.size() > 8) {
    add(Rule::Coverage, Cause::PinMapUnclear, Severity::Error,
        {title_of(chip_), flag_for(commonest)});
    report.findings.back().undecided = true;
  } else if (basis_ == Setup::PinMapInferred && chip_ != Chip::Hc595 && !name) {
    add(Rule::Coverage, Cause::UnknownPinMap, Severity::Warning,
        {title_of(chip_), map_.text(), flag_for(map_)});
  } else if (basis_ == Setup::PinMapInferred && chip_ <= Chip::Pcf8574a && !(map_ == commonest)) {
    add(Rule::Coverage, Cause::UnusualPinMap, Severity::Note,
        {name.value_or(""), flag_for(commonest)});
  }
}

}  // namespace lcdsim
