#include "sim/cosim/design/port_pins.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/cosim/design/port_name.h"
#include "sim/pins/pin_finder.h"
#include "sim/pins/pin_name.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

/// The signals to search, and the port bits that each stands for.
class PinOffer {
 public:
  void add(SignalInfo signal, std::vector<SignalBit> bits) {
    signal.id = signals_.size();
    signals_.push_back(std::move(signal));
    bits_.push_back(std::move(bits));
  }

  void add_port(const DesignInterface& design, std::size_t index) {
    std::vector<SignalBit> bits(design.ports[index].width());
    for (std::size_t offset = 0; offset < bits.size(); ++offset) {
      bits[offset] = {index, static_cast<int>(offset)};
    }
    add(design.ports[index].signal, std::move(bits));
  }

  [[nodiscard]] PinMap find(const DesignInterface& design,
                            const std::vector<PinChoice>& choices) const {
    PinMap map = find_pins(signals_, {design.top, choices});
    to_ports(map.lines);
    if (map.split) {
      to_ports(map.split->enable);
      to_ports(map.split->input);
    }
    map.description = describe_pins(design.signals(), map);
    return map;
  }

 private:
  template <typename Lines>
  void to_ports(Lines& lines) const {
    for (std::optional<SignalBit>& line : lines) {
      if (line) line = bits_[line->signal].at(line->offset);
    }
  }

  std::vector<SignalInfo> signals_;
  std::vector<std::vector<SignalBit>> bits_;
};

/// Inputs are the host's side, and so decoys, but for the one that completes a split bus.
bool completes_split_bus(const DesignInterface& design, const Port& input) {
  using Side = PinName::Side;
  const std::optional<PinName> name = read_pin_name(input.name());
  if (!name || name->role != PinRole::Db || name->side != Side::In) return false;
  return std::any_of(design.ports.begin(), design.ports.end(), [&](const Port& port) {
    const std::optional<PinName> other = read_pin_name(port.name());
    return port.direction == Direction::Out && other && other->stem == name->stem &&
           (other->side == Side::DriveWhenHigh || other->side == Side::DriveWhenLow);
  });
}

void check_pin_choices(const DesignInterface& design, const std::vector<PinChoice>& choices) {
  for (const PinChoice& choice : choices) {
    if (to_lower(choice.signal) == "none") continue;
    for (const SignalBit bit : design.select(choice.signal, choice.place)) {
      if (design.ports[bit.signal].direction != Direction::In) continue;
      throw Error(choice.place,
                  fmt::format("{} is an input of {}, so it cannot drive {}", quote(choice.signal),
                              design.top, name_of(choice.role)));
    }
  }
}

std::optional<PinMap> find_by_inner_names(const DesignInterface& design, PinOffer offer,
                                          const std::vector<PinChoice>& choices) {
  for (const InnerName& inner : design.inner_names) {
    offer.add({{}, inner.name, static_cast<int>(inner.bits.size()) - 1, 0}, inner.bits);
  }
  try {
    PinMap map = offer.find(design, choices);
    map.description += " (from the signals behind them)";
    return map;
  } catch (const Error&) {
    return std::nullopt;  // The complaint about the ports is the one that the user can act on.
  }
}

PinMap find_by_any_names(const DesignInterface& design, const std::vector<PinChoice>& choices) {
  PinOffer offer;
  for (std::size_t index = 0; index < design.ports.size(); ++index) {
    const Port& port = design.ports[index];
    if (port.direction != Direction::In || completes_split_bus(design, port)) {
      offer.add_port(design, index);
    }
  }
  try {
    return offer.find(design, choices);
  } catch (const NoBusError&) {
    if (auto map = find_by_inner_names(design, offer, choices)) return *map;
    throw;
  }
}

/// The only output that is called the likes of `read`, itself or just inside the top.
std::optional<SignalBit> only_read_output(const DesignInterface& design) {
  std::vector<SignalBit> found;
  for (std::size_t index = 0; index < design.ports.size(); ++index) {
    const Port& port = design.ports[index];
    if (port.direction == Direction::Out && port.width() == 1 && names_read(port.name())) {
      found.push_back({index, 0});
    }
  }
  for (const InnerName& inner : design.inner_names) {
    if (inner.bits.size() == 1 && names_read(inner.name)) found.push_back(inner.bits[0]);
  }
  const auto is_first = [&](SignalBit bit) { return same_bit(bit, found[0]); };
  if (found.empty() || !std::all_of(found.begin(), found.end(), is_first)) return std::nullopt;
  return found[0];
}

}  // namespace

PinMap find_port_pins(const DesignInterface& design, const std::vector<PinChoice>& choices) {
  check_pin_choices(design, choices);
  PinMap map = find_by_any_names(design, choices);
  // `read` could be the host's, so it stands for R/W only beside a bus that can turn round.
  const std::optional<SignalBit>& db7 = map[PinRole::Db7];
  const bool turns = map.split || (db7 && design.ports[db7->signal].direction == Direction::InOut);
  const auto is_rw = [](const PinChoice& choice) { return choice.role == PinRole::Rw; };
  if (map[PinRole::Rw] || !turns || std::any_of(choices.begin(), choices.end(), is_rw)) return map;
  const std::optional<SignalBit> read = only_read_output(design);
  if (!read) return map;
  std::vector<PinChoice> with_rw = choices;
  with_rw.push_back({PinRole::Rw, design.name_of({*read}), {}});
  return find_by_any_names(design, with_rw);
}

}  // namespace lcdsim
