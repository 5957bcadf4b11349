#include "sim/design/ports/interface.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/support/text.h"

namespace lcdsim {

std::vector<SignalInfo> DesignInterface::signals() const {
  std::vector<SignalInfo> result;
  for (const Port& port : ports) {
    result.push_back(port.signal);
    result.back().id = result.size() - 1;
  }
  return result;
}

std::vector<SignalBit> DesignInterface::select(const std::string& text, const Place& place) const {
  const std::string name(trim(text.substr(0, text.find_first_of("[,"))));
  const auto is_named = [&](const Port& port) { return to_lower(port.name()) == to_lower(name); };
  if (std::none_of(ports.begin(), ports.end(), is_named)) {
    std::vector<std::string> names;
    names.reserve(ports.size());
    for (const Port& port : ports) names.push_back(port.name());
    throw Error(place, fmt::format("{} has no port {}{}", top, quote(name), suggest(name, names)));
  }
  return select_bits(signals(), text, place);
}

std::vector<SignalBit> DesignInterface::select_inputs(const std::string& text,
                                                      const Place& place) const {
  std::vector<SignalBit> bits = select(text, place);
  for (const SignalBit bit : bits) {
    if (ports[bit.signal].direction == Direction::Out) {
      throw Error(place, fmt::format("{} is an output of {}, not an input", quote(text), top));
    }
  }
  return bits;
}

std::string DesignInterface::name_of(const std::vector<SignalBit>& bits) const {
  return name_bits(signals(), bits);
}

std::vector<SignalBit> DesignInterface::input_bits() const {
  std::vector<SignalBit> bits;
  for (std::size_t index = 0; index < ports.size(); ++index) {
    if (ports[index].direction != Direction::In) continue;
    for (int offset = 0; offset < ports[index].width(); ++offset) bits.push_back({index, offset});
  }
  return bits;
}

}  // namespace lcdsim
