#include "sim/design/ports/serial_ports.h"

namespace lcdsim {
namespace {

std::optional<PinMap> find_serial_inner_names(const DesignInterface& design,
                                              const SerialSearch& search) {
  std::vector<SignalInfo> signals = design.signals();
  for (const InnerName& inner : design.inner_names) {
    signals.push_back({{}, inner.name, static_cast<int>(inner.bits.size()) - 1, 0, signals.size()});
  }
  std::optional<PinMap> map = find_serial_pins(signals, search);
  if (!map) return std::nullopt;
  for (std::optional<SignalBit>& line : map->lines) {
    if (line && line->signal >= design.ports.size())
      line = design.inner_names[line->signal - design.ports.size()].bits.at(line->offset);
  }
  map->notes = describe_pins(design.signals(), *map);
  map->notes.push_back({Setup::PinsByInnerNames});
  return map;
}

}  // namespace

std::optional<PinMap> find_serial_ports(const DesignInterface& design, SerialSearch search) {
  std::set<std::size_t>& inputs = search.inputs.emplace();
  for (const SignalBit bit : design.input_bits()) inputs.insert(bit.signal);
  std::optional<PinMap> map = find_serial_pins(design.signals(), search);
  if (!map) map = find_serial_inner_names(design, search);
  const std::optional<SerialBus> bus = chosen_bus(search);
  if (!map && bus) throw Error(no_backpack_message(design.signals(), design.top, *bus));
  return map;
}

}  // namespace lcdsim
