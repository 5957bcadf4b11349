#include "sim/pins/serial_pins.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "sim/pins/pin_name.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

using Side = PinName::Side;
constexpr std::size_t kSerialBusesListed = 8;

/// The signals that one line may be made of.
struct LineParts {
  std::optional<SignalBit> wire;  ///< Or a design's output.
  std::optional<SignalBit> enable;
  bool drives_when_high = true;
  std::optional<SignalBit> input;
  int wire_rank = 0;
  bool names_display = false;
};

/// By scope and stem.
using LineFamily = std::pair<std::vector<std::string>, std::string>;
using NamedLines = std::map<LineFamily, LineParts>;

NamedLines lines_named(const std::vector<SignalInfo>& signals, const SerialSearch& search,
                       PinRole role, bool loosely) {
  NamedLines lines;
  for (std::size_t place = 0; place < signals.size(); ++place) {
    const SignalInfo& signal = signals[place];
    const auto name =
        signal.width() == 1 ? read_serial_name(signal.name, role, loosely) : std::nullopt;
    if (!name) continue;
    const bool is_input = search.inputs && search.inputs->count(place) > 0;
    // An input such as "clk" or "i2c_clk" is the design's own clock.
    if (is_input && !starts_with(name->keyword, name_of(role))) continue;
    LineParts& parts = lines[{signal.scope, name->stem}];
    parts.names_display = name->names_display;
    // In a recording the input side shows the wire, with the acknowledges on it.
    const int rank = 20 - 4 * name->distance - static_cast<int>(name->side);
    if (is_input) {
      parts.input = {place, 0};
    } else if (name->side == Side::DriveWhenHigh || name->side == Side::DriveWhenLow) {
      if (search.inputs) parts.enable = {place, 0};
      parts.drives_when_high = name->side == Side::DriveWhenHigh;
    } else if (rank > parts.wire_rank) {
      parts.wire = {place, 0};
      parts.wire_rank = rank;
    }
  }
  for (auto line = lines.begin(); line != lines.end();) {
    line = line->second.wire || line->second.enable ? std::next(line) : lines.erase(line);
  }
  return lines;
}

/// The line of `family`, or else the only one in its scope.
std::optional<LineParts> kin_of(const NamedLines& lines, const LineFamily& family) {
  if (lines.count(family) > 0) return lines.at(family);
  const auto first = lines.lower_bound({family.first, ""});
  const auto in_scope = [&](auto line) {
    return line != lines.end() && line->first.first == family.first;
  };
  return in_scope(first) && !in_scope(std::next(first)) ? std::optional(first->second)
                                                        : std::nullopt;
}

std::string serial_pin_hint(SerialBus bus) {
  std::vector<std::string> flags;
  for (const PinRole role : serial_roles(bus))
    flags.push_back("--pin " + name_of(role) + "=SIGNAL");
  return join(flags, " ");
}

class SerialFinder {
 public:
  SerialFinder(const std::vector<SignalInfo>& signals, const SerialSearch& search, SerialBus bus)
      : signals_(signals), search_(search), bus_(bus), roles_(serial_roles(bus)) {
    const bool asked_for = chosen_bus(search).has_value();
    for (const PinRole role : roles_)
      named_.push_back(lines_named(signals, search, role, asked_for));
  }

  [[nodiscard]] std::optional<PinMap> find() const {
    std::vector<std::pair<std::pair<bool, int>, PinMap>> buses;
    for (const LineFamily& family : families()) {
      bool names_display = false;
      const std::optional<PinMap> map = grow(family, names_display);
      if (map) buses.push_back({{!names_display, static_cast<int>(family.first.size())}, *map});
    }
    if (buses.empty()) return std::nullopt;
    // One bus shows in every scope that it passes through.
    std::stable_sort(buses.begin(), buses.end(),
                     [](const auto& a, const auto& b) { return a.first < b.first; });
    std::set<std::size_t> wires;
    std::string rivals;
    for (const auto& [rank, map] : buses) {
      if (rank != buses[0].first || wires.size() == kSerialBusesListed) break;
      const std::size_t id = signals_[map[data_line(kSerialData)].value_or(SignalBit{}).signal].id;
      if (wires.insert(id).second) rivals += "\n  " + pin_flags(signals_, map);
    }
    if (wires.size() == 1) return buses[0].second;
    throw Error({search_.source},
                "more than one serial bus could lead to the LCD. Choose one:" + rivals);
  }

 private:
  [[nodiscard]] const PinChoice* choice_of(PinRole role) const {
    const auto& choices = search_.choices;
    const auto last = std::find_if(choices.rbegin(), choices.rend(),
                                   [&](const PinChoice& choice) { return choice.role == role; });
    return last == choices.rend() ? nullptr : &*last;
  }

  [[nodiscard]] std::optional<SignalBit> chosen_bit(PinRole role) const {
    const PinChoice* choice = choice_of(role);
    if (choice == nullptr) return std::nullopt;
    const std::vector<SignalBit> bits = select_bits(signals_, choice->signal, choice->place);
    if (bits.size() != 1) {
      throw Error(choice->place, fmt::format("{} has {}, but {} takes 1", quote(choice->signal),
                                             count_of(bits.size(), "bit"), name_of(role)));
    }
    if (!search_.inputs && role > PinRole::Scl) {
      throw Error(choice->place,
                  name_of(role) + " is for a design; in a recording, name the wire itself");
    }
    const bool reads = role == PinRole::SdaIn || role == PinRole::SclIn;
    if (search_.inputs && (search_.inputs->count(bits[0].signal) > 0) != reads) {
      throw Error(choice->place,
                  fmt::format("{} is {} input of {}, so it cannot be {}", quote(choice->signal),
                              reads ? "no" : "an", search_.source, name_of(role)));
    }
    return bits[0];
  }

  [[nodiscard]] std::vector<LineFamily> families() const {
    for (const PinRole role : roles_) {
      const std::optional<SignalBit> bit = chosen_bit(role);
      if (!bit) continue;
      const SignalInfo& signal = signals_[bit->signal];
      return {{signal.scope, read_serial_name(signal.name, role, true).value_or(PinName{}).stem}};
    }
    std::vector<LineFamily> result;
    for (const auto& [family, parts] : named_[kSerialData]) result.push_back(family);
    return result;
  }

  [[nodiscard]] LineParts parts_of(int line, const LineFamily& family) const {
    LineParts parts = kin_of(named_[line], family).value_or(LineParts{});
    if (const std::optional<SignalBit> wire = chosen_bit(roles_[line])) {
      if (!parts.wire || parts.wire->signal != wire->signal) parts = {};
      parts.wire = wire;
    }
    if (bus_ == SerialBus::Shift) parts.enable.reset();
    if (bus_ == SerialBus::Shift) return parts;
    const bool data = line == kSerialData;
    const auto high = chosen_bit(data ? PinRole::SdaOe : PinRole::SclOe);
    const auto low = chosen_bit(data ? PinRole::SdaOen : PinRole::SclOen);
    if (high || low) {
      parts.enable = high ? high : low;
      parts.drives_when_high = high.has_value();
    }
    if (const auto input = chosen_bit(data ? PinRole::SdaIn : PinRole::SclIn)) parts.input = input;
    return parts;
  }

  [[nodiscard]] std::optional<PinMap> grow(const LineFamily& family, bool& names_display) const {
    PinMap map;
    SerialPorts& ports = map.serial.emplace(SerialPorts{bus_});
    for (int line = 0; line < static_cast<int>(roles_.size()); ++line) {
      const LineParts parts = parts_of(line, family);
      if (!parts.wire && !parts.enable) return std::nullopt;
      names_display |= parts.names_display;
      map.lines[index_of(data_line(line))] = parts.wire;
      if (bus_ != SerialBus::I2c) continue;
      map.lines[index_of(data_line(kSerialEnables + line))] = parts.enable;
      ports.drives_when_high[line] = parts.drives_when_high;
      ports.input[line] = parts.input;
    }
    map.notes = describe_pins(signals_, map);
    return map;
  }

  const std::vector<SignalInfo>& signals_;
  const SerialSearch& search_;
  SerialBus bus_;
  std::vector<PinRole> roles_;
  std::vector<NamedLines> named_;  ///< By line.
};

}  // namespace

SerialLines driven_lines(const PinMap& map, DataBus ports) {
  for (const int line : {kSerialData, kSerialClock}) {
    if (!map.serial || map.serial->bus != SerialBus::I2c) break;
    Level level = map[data_line(line)] ? ports.line(line) : Level::Low;
    if (map[data_line(kSerialEnables + line)]) {
      const bool high = ports.line(kSerialEnables + line) == Level::High;
      if (high != map.serial->drives_when_high[line]) level = Level::Floating;
    } else if (map.serial->input[line] && level == Level::High) {
      level = Level::Floating;
    }
    ports.set_line(line, level);
  }
  return SerialLines::on(ports);
}

std::optional<SerialBus> chosen_bus(const SerialSearch& search) {
  std::optional<SerialBus> bus = search.bus;
  for (const PinChoice& choice : search.choices) {
    if (!bus) bus = bus_of(choice.role);
  }
  for (const PinChoice& choice : search.choices) {
    if (!bus || bus_of(choice.role) == bus) continue;
    throw Error(choice.place, fmt::format("{} is not a pin of this backpack, which takes {}",
                                          name_of(choice.role), serial_pin_hint(*bus)));
  }
  return bus;
}

std::optional<PinMap> find_serial_pins(const std::vector<SignalInfo>& signals,
                                       const SerialSearch& search) {
  const std::optional<SerialBus> chosen = chosen_bus(search);
  if (!chosen && !search.choices.empty()) return std::nullopt;
  std::optional<PinMap> map = SerialFinder(signals, search, chosen.value_or(SerialBus::I2c)).find();
  return map || chosen ? map : SerialFinder(signals, search, SerialBus::Shift).find();
}

PinMap serial_map(const std::vector<SignalInfo>& signals, const std::vector<SignalBit>& bits) {
  PinMap map;
  map.serial = {bits.size() > 2 ? SerialBus::Shift : SerialBus::I2c};
  std::copy(bits.begin(), bits.end(), map.lines.begin() + index_of(data_line(kSerialData)));
  map.notes = describe_pins(signals, map);
  return map;
}

std::string no_backpack_message(const std::vector<SignalInfo>& signals, const std::string& source,
                                SerialBus bus) {
  return fmt::format("{}: found no lines to the backpack\nThe signals are: {}\nName them with: {}",
                     source, list_signals(signals), serial_pin_hint(bus));
}

}  // namespace lcdsim
