#include "sim/pins/pin_map.h"

#include <algorithm>

#include "sim/support/text.h"

namespace lcdsim {
namespace {

template <typename Lines>
std::vector<SignalBit> present_from_top(const Lines& lines) {
  std::vector<SignalBit> bits;
  for (auto line = lines.rbegin(); line != lines.rbegin() + 8; ++line) {
    if (*line) bits.push_back(**line);
  }
  return bits;
}

std::vector<std::string> pin_assignments(const std::vector<SignalInfo>& signals, const PinMap& map,
                                         std::size_t hidden_scopes) {
  if (map.serial) {
    std::vector<std::string> texts;
    for (const auto& [role, bit] : serial_parts(map))
      texts.push_back(name_of(role) + "=" + name_bits(signals, {bit}, hidden_scopes));
    return texts;
  }
  const std::vector<SignalBit> data = present_from_top(map.lines);
  const std::string bus = name_bits(signals, data, hidden_scopes);
  const bool as_bus = map.complete() && data.size() % 4 == 0 && !contains(bus, ",");
  std::vector<std::string> texts;
  for (std::size_t line = 0; line < (as_bus ? index_of(PinRole::Db0) : kPinLines); ++line) {
    if (const auto& bit = map.lines[line]) {
      texts.push_back(name_of(role_at(line)) + "=" + name_bits(signals, {*bit}, hidden_scopes));
    }
  }
  if (as_bus) texts.push_back("db=" + bus);
  return texts;
}

std::vector<std::string> shared_scope(const std::vector<SignalInfo>& signals, const PinMap& map) {
  std::optional<std::vector<std::string>> shared;
  const auto narrow = [&](const auto& lines) {
    for (const auto& bit : lines) {
      if (!bit) continue;
      if (!shared) shared = signals[bit->signal].scope;
      while (!encloses(*shared, signals[bit->signal].scope)) shared->pop_back();
    }
  };
  narrow(map.lines);
  if (map.split) {
    narrow(map.split->enable);
    narrow(map.split->input);
  }
  return shared.value_or(std::vector<std::string>{});
}

}  // namespace

std::vector<std::pair<PinRole, SignalBit>> serial_parts(const PinMap& map) {
  const SerialPorts& ports = map.serial.value();
  const std::vector<PinRole> roles = serial_roles(ports.bus);
  std::vector<std::pair<PinRole, SignalBit>> parts;
  const auto add = [&](PinRole role, const std::optional<SignalBit>& bit) {
    if (bit) parts.emplace_back(role, *bit);
  };
  for (int line = 0; line < static_cast<int>(roles.size()); ++line) {
    add(roles[line], map[data_line(line)]);
    if (ports.bus != SerialBus::I2c) continue;
    const bool data = line == kSerialData;
    const PinRole when_high = data ? PinRole::SdaOe : PinRole::SclOe;
    const PinRole when_low = data ? PinRole::SdaOen : PinRole::SclOen;
    add(ports.drives_when_high.at(line) ? when_high : when_low,
        map[data_line(kSerialEnables + line)]);
    add(data ? PinRole::SdaIn : PinRole::SclIn, ports.input.at(line));
  }
  return parts;
}

bool PinMap::complete() const {
  return (*this)[PinRole::E] && (*this)[PinRole::Rs] &&
         std::all_of(lines.end() - 4, lines.end(), [](const auto& bit) { return bit.has_value(); });
}

void PinMap::assign(PinRole role, const std::vector<SignalBit>& bits) {
  std::size_t line = role == PinRole::Db ? kPinLines : index_of(role) + bits.size();
  for (const SignalBit& bit : bits) lines.at(--line) = bit;
}

std::vector<SetupNote> describe_pins(const std::vector<SignalInfo>& signals, const PinMap& map) {
  const std::vector<std::string> scope = shared_scope(signals, map);
  std::vector<SetupNote> notes{
      {Setup::Pins, {join(pin_assignments(signals, map, scope.size()), " ")}}};
  if (map.split) {
    std::vector<SignalBit> enable = present_from_top(map.split->enable);
    if (enable.size() > 1 && enable[0].signal == enable[1].signal &&
        enable[0].offset == enable[1].offset) {
      enable.resize(1);
    }
    const std::vector<SignalBit> input = present_from_top(map.split->input);
    notes.push_back(
        {input.empty() ? Setup::PinsSplit : Setup::PinsSplitWithInput,
         {name_bits(signals, enable, scope.size()), map.split->drives_when_high ? "1" : "0"}});
    if (!input.empty()) notes.back().details.push_back(name_bits(signals, input, scope.size()));
  }
  if (!scope.empty()) notes.push_back({Setup::PinsInScope, {join(scope, ".")}});
  if (map.complete() && !map[PinRole::Rw]) notes.push_back({Setup::PinsWithoutRw});
  return notes;
}

std::string pin_flags(const std::vector<SignalInfo>& signals, const PinMap& map) {
  std::vector<std::string> flags;
  for (const std::string& text : pin_assignments(signals, map, 0)) {
    flags.push_back("--pin " + shell_word(text));
  }
  return join(flags, " ");
}

}  // namespace lcdsim
