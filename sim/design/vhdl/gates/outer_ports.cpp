#include "sim/design/vhdl/gates/outer_ports.h"

#include <algorithm>
#include <utility>

#include "sim/support/text.h"

namespace lcdsim::vhdl {
namespace {

constexpr int kIntegerBits = 32;

void tie_input(GateModule& module, NetId net, const std::string& bits) {
  const std::string padded = std::string(module.width(net), '0') + bits;
  Cell constant;
  constant.kind = "$const";
  constant.text = padded.substr(bits.size());
  constant.outputs = {net};
  module.add(std::move(constant));
}

/// A zero below the range gives its least value, so that an input nobody ties is legal.
NetId widen_input(GateModule& module, NetId inner, std::int64_t least) {
  const NetId outer = module.add_net(kIntegerBits);
  NetId value = outer;
  if (least > 0) {
    const NetId given = module.add("$red_or", {outer}, 1, module.place);
    const NetId fallback = module.add_constant(binary_digits(least, kIntegerBits));
    value = module.add("$mux2", {given, fallback, outer}, kIntegerBits, module.place);
  }
  Cell low_bits;
  low_bits.kind = "$extract";
  low_bits.inputs = {value};
  low_bits.outputs = {inner};
  low_bits.parameters = {0};
  module.add(std::move(low_bits));
  return outer;
}

/// With nothing outside it, an inout reads its own drive.
void close_pad(GateModule& module, const GatePort& port) {
  if (port.direction != Direction::InOut) return;
  module.cell_of(port.net).kind = "$signal";
  module.cell_of(port.net).outputs.resize(1);
}

NetId outer_net(GateModule& module, const GatePort& inner, const OuterPort& outer) {
  const int width = module.width(inner.net);
  if (outer.least ? width > kIntegerBits : width != outer.port.width()) {
    throw Untranslatable(module.place, "synthesis gives " + quote(inner.name) + " another width");
  }
  if (!outer.least) return inner.net;
  if (inner.direction == Direction::In) return widen_input(module, inner.net, *outer.least);
  close_pad(module, inner);
  const char* kind = *outer.least < 0 ? "$sextend" : "$uextend";
  const NetId wide = module.add(kind, {inner.net}, kIntegerBits, module.place);
  return module.add("$signal", {wide}, kIntegerBits, module.place);
}

}  // namespace

void set_outer_ports(GateModule& module, const std::vector<OuterPort>& ports) {
  std::vector<GatePort> left = std::exchange(module.ports, {});
  for (const OuterPort& outer : ports) {
    const auto inner = std::find_if(left.begin(), left.end(), [&](const GatePort& port) {
      return to_lower(port.name) == to_lower(outer.vhdl_name);
    });
    if (inner == left.end()) {
      throw Untranslatable(module.place, "synthesis has no port " + quote(outer.vhdl_name));
    }
    if (outer.tie.empty()) {
      const SignalInfo& signal = outer.port.signal;
      module.ports.push_back({signal.name, outer.port.direction, outer_net(module, *inner, outer),
                              signal.left, signal.right});
    } else {
      tie_input(module, inner->net, outer.tie);
    }
    left.erase(inner);
  }
  for (const GatePort& port : left) {
    close_pad(module, port);
    if (port.direction == Direction::In) tie_input(module, port.net, "");
  }
}

}  // namespace lcdsim::vhdl
