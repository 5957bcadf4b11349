#include "sim/cosim/verilator/circuit.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "sim/design/netlist/clock_sources.h"
#include "sim/design/netlist/held_nets.h"
#include "sim/design/netlist/two_state.h"
#include "sim/design/ports/lcd_cone.h"

namespace lcdsim {
namespace {

using namespace netlist;

/// Whether a statement that ends the run is worth simulating: it must need nothing that is not
/// known, and no clock that the LCD does not.
bool shares_clocks(const LcdCone& lcd, const Wiring& wiring, const Action& effect) {
  Cone own(lcd.index);
  own.add(effect);
  const auto is_foreign = [&](const Value& value) {
    const auto& known = lcd.cone.opaque();
    return value->op == Op::Unknown ||
           (value->text == kGeneratedClock &&
            std::find(known.begin(), known.end(), value) == known.end());
  };
  const auto is_idle = [&](const ClockInput& clock) {
    return clock.idle && own.has(lcd.input(clock.bit));
  };
  const auto is_missing = [&](const netlist::PortNets& port) {
    return port.block && own.has(port.in) && !lcd.cone.has(port.in);
  };
  return std::none_of(own.opaque().begin(), own.opaque().end(), is_foreign) &&
         std::none_of(wiring.clocks.begin(), wiring.clocks.end(), is_idle) &&
         std::none_of(lcd.netlist.ports.begin(), lcd.netlist.ports.end(), is_missing);
}

/// The part of the design that anything looks at.
Netlist wanted_part(const DesignInterface& design, const Wiring& wiring, Tracing tracing,
                    Printing printing) {
  LcdCone lcd(design, wiring);
  std::vector<const Action*> wanted;
  std::set<std::pair<const Process*, const Guard*>> stopping;
  for (const Action& effect : lcd.index.effects()) {
    if (effect.statement->kind == Statement::Kind::Print || !shares_clocks(lcd, wiring, effect))
      continue;
    wanted.push_back(&effect);
    if (effect.statement->kind == Statement::Kind::Stop)
      stopping.emplace(effect.process, effect.guard);
  }
  for (const Action& effect : lcd.index.effects()) {
    const bool explains_stop = stopping.count({effect.process, effect.guard}) > 0;
    if (effect.statement->kind == Statement::Kind::Print &&
        (printing == Printing::On || explains_stop)) {
      wanted.push_back(&effect);
    }
  }
  for (const Action* effect : wanted) lcd.cone.add(*effect);
  for (const SignalBit bit : wiring.host_outputs) lcd.cone.add(lcd.driven(bit));
  for (NetId id = 0; tracing == Tracing::On && id < lcd.netlist.nets.size(); ++id) {
    const Net& net = lcd.netlist.nets[id];
    if (!net.name.empty()) lcd.cone.add(lcd.netlist.bits({id, 0, net.width}));
  }
  return lcd.cone.alone();
}

class CircuitMaker {
 public:
  CircuitMaker(Netlist part, const Wiring& wiring)
      : wiring_(wiring),
        netlist_(std::move(part)),
        two_state_(netlist_),
        ports_(std::exchange(netlist_.ports, {})) {}

  Circuit make(Tracing tracing) {
    Circuit circuit;
    for (NetId id = 0; tracing == Tracing::On && id < netlist_.nets.size(); ++id) {
      const Net& net = netlist_.nets[id];
      if (!net.name.empty() && !net.temporary) circuit.shown.push_back(id);
    }
    powered_ = terminal("powered", Direction::In, 1);
    generated_ = terminal("generated", Direction::In, 32);
    bus_ = terminal("bus", Direction::In, 8);
    const DriverIndex index(netlist_);
    find_clocks(index, circuit);
    shorten_edges(index);
    connect_generators();
    for (std::size_t port = 0; port < ports_.size(); ++port) connect_port(port);
    connect_pins();
    trim_into(circuit);
    circuit.held = held_nets(circuit.netlist);
    return circuit;
  }

 private:
  Value terminal(const std::string& name, Direction direction, int width) {
    const NetId net = netlist_.add_net(width);
    netlist_.ports.push_back({name, direction, net, net, net});
    return netlist_.whole(net);
  }

  void add_output(const std::string& name, const Value& value) {
    netlist_.add_wire(terminal(name, Direction::Out, value->width), value);
  }

  [[nodiscard]] Span input(SignalBit bit) const { return {ports_[bit.signal].in, bit.offset, 1}; }

  [[nodiscard]] Rails driven(SignalBit bit) const {
    return two_state_.rails(netlist_.bits({ports_[bit.signal].out, bit.offset, 1}));
  }

  void find_clocks(const DriverIndex& index, Circuit& circuit) {
    Cone references(index, Cone::Depth::Gates);
    Cone others(index, Cone::Depth::Gates);
    for (const Process& process : netlist_.processes) {
      if (process.kind == Process::Kind::Wire) continue;
      Cone& cone = locks_pll(process) ? references : others;
      for (const Edge& edge : process.edges) cone.add(edge.signal);
      visit(process.body, [&](const Statement& statement) {
        visit_reads(statement, [&](const Value& value) { cone.add(value); });
      });
    }
    for (const netlist::PortNets& port : ports_) {
      if (port.direction != Direction::In) others.add(netlist_.whole(port.out));
    }
    for (const Span& probe : wiring_.probes) others.add(netlist_.bits(probe));
    for (std::size_t clock = 0; clock < wiring_.clocks.size(); ++clock) {
      const Span bit = input(wiring_.clocks[clock].bit);
      if (!others.has(bit) && !references.has(bit) && circuit.shown.empty()) continue;
      clocks_.emplace(clock,
                      terminal(fmt::format("clock{}", circuit.clocks.size()), Direction::In, 1));
      circuit.clocks.push_back({clock, !others.has(bit) && circuit.shown.empty()});
    }
    if (circuit.clocks.empty()) terminal("clock0", Direction::In, 1);
  }

  /// All copies of a clock become one trigger. An asynchronous reset that is active from power-up
  /// acts at once though it has no edge, so it gets one.
  void shorten_edges(const DriverIndex& index) {
    for (Process& process : netlist_.processes) {
      for (Edge& edge : process.edges) {
        if (const auto bit = netlist_.span_of(edge.signal); bit && bit->width == 1) {
          edge.signal = netlist_.bits(index.copies_behind(*bit).back());
        }
        if (!edge.resets || edge.kind == Edge::Kind::Any) continue;
        edge.signal = edge.kind == Edge::Kind::Rising
                          ? combine(Op::And, edge.signal, powered_)
                          : combine(Op::Or, edge.signal, invert(powered_));
      }
    }
  }

  /// A generator learns whether its edges are used, or only its lock.
  void connect_generators() {
    std::set<NetId> used;
    const std::function<Value(const Value&)> connected = [&](const Value& value) {
      if (value->op != Op::Call || value->text != kGeneratedClock) return remake(value, connected);
      used.insert(value->operands[0]->net);
      return resized(
          netlist::make({Op::Select, 1, false, 0, {generated_, select(value->operands[0], 0, 5)}}),
          value->width);
    };
    for (Process& process : netlist_.processes) {
      if (process.kind == Process::Kind::Wire)
        process.body[0].value = connected(process.body[0].value);
    }
    for (Process& process : netlist_.processes) {
      edit(process.body, [&](Statement& statement) {
        if (!statement.value || statement.value->op != Op::Call ||
            statement.value->text != "lcdsim_add_pll")
          return;
        Expression call = *statement.value;
        call.operands.push_back(number(used.count(statement.target->net), 1));
        statement.value = netlist::make(std::move(call));
      });
    }
  }

  [[nodiscard]] Rails line_rails(PinRole line) const {
    const std::optional<SignalBit>& bit = wiring_.pins[line];
    if (!bit) return {number(0, 1), number(line >= PinRole::Db0 ? 1 : 0, 1), number(0, 1)};
    Rails own = driven(*bit);
    const std::optional<SplitBus>& split = wiring_.pins.split;
    if (!split || line < PinRole::Db0) return own;
    const std::optional<SignalBit>& enable =
        split->enable.at(index_of(line) - index_of(PinRole::Db0));
    if (!enable) return own;
    const Rails control = driven(*enable);
    const Value drives = split->drives_when_high ? control.level : invert(control.level);
    const Value doubt = combine(Op::Or, control.floats, control.unknown);
    return {combine(Op::And, own.level, drives),
            combine(Op::And, combine(Op::Or, own.floats, invert(drives)), invert(doubt)),
            combine(Op::Or, combine(Op::And, own.unknown, drives), doubt)};
  }

  /// What the outside puts on a bit of an input or inout, unless the host drives it.
  [[nodiscard]] Value reserved_source(SignalBit bit) const {
    for (std::size_t index = 0; index < wiring_.clocks.size(); ++index) {
      if (!same_bit(wiring_.clocks[index].bit, bit)) continue;
      return clocks_.count(index) > 0 ? clocks_.at(index) : number(0, 1);
    }
    for (int line = 0; line < 8; ++line) {
      const auto is_it = [&](const std::optional<SignalBit>& other) {
        return other && same_bit(*other, bit);
      };
      const std::optional<SignalBit>& output = wiring_.pins[data_line(line)];
      if (is_it(output)) return select(bus_, line, 1);
      if (!output || !wiring_.pins.split || !is_it(wiring_.pins.split->input.at(line))) continue;
      const Rails pin = line_rails(data_line(line));
      return choose(pin.floats, select(bus_, line, 1), pin.level);
    }
    return nullptr;
  }

  void connect_port(std::size_t index) {
    const netlist::PortNets port = ports_[index];
    const int width = netlist_.nets[port.net].width;
    const auto is_here = [&](SignalBit bit) { return bit.signal == index; };
    if (port.direction != Direction::In &&
        (std::any_of(wiring_.watched.begin(), wiring_.watched.end(), is_here) ||
         std::any_of(wiring_.host_outputs.begin(), wiring_.host_outputs.end(), is_here))) {
      add_output(fmt::format("out{}", index), netlist_.whole(port.net));
    }
    if (port.direction == Direction::Out) return;
    Value host = terminal(fmt::format("in{}", index), Direction::In, width);
    // An inout that nothing drives has a pull-up.
    if (port.direction == Direction::InOut) {
      host = combine(Op::Or, host,
                     invert(terminal(fmt::format("drive{}", index), Direction::In, width)));
    }
    std::vector<Value> bits;
    for (SignalBit bit{index, 0}; bit.offset < width; ++bit.offset) {
      const Value reserved = reserved_source(bit);
      bits.push_back(reserved ? reserved : select(host, bit.offset, 1));
    }
    netlist_.add_wire(netlist_.whole(port.in), concat(std::move(bits)));
  }

  void connect_pins() {
    std::vector<Value> bits(2 * kPinLines);
    for (std::size_t line = 0; line < kPinLines; ++line) {
      const Rails rails = line_rails(role_at(line));
      bits[line] = combine(Op::Or, rails.level, rails.unknown);
      bits[kPinLines + line] = combine(Op::Or, rails.floats, rails.unknown);
    }
    add_output("pins", concat(std::move(bits)));
    std::vector<Value> probes;
    probes.reserve(wiring_.probes.size());
    for (const Span& probe : wiring_.probes) probes.push_back(netlist_.bits(probe));
    add_output("probes", probes.empty() ? number(0, 64) : resized(concat(probes), 64));
  }

  /// Without the twins that nothing reads.
  void trim_into(Circuit& circuit) const {
    const DriverIndex index(netlist_);
    Cone cone(index);
    for (const netlist::PortNets& port : netlist_.ports) cone.add(netlist_.whole(port.net));
    for (const Action& effect : index.effects()) cone.add(effect);
    for (const Process& process : netlist_.processes) {
      if (!locks_pll(process)) continue;
      visit(process.body, [&](const Statement& statement) {
        if (statement.target) cone.add(statement.target);
      });
    }
    for (const NetId net : circuit.shown)
      cone.add(netlist_.bits({net, 0, netlist_.nets[net].width}));
    circuit.netlist = cone.alone();
    circuit.foreseeable = std::none_of(cone.opaque().begin(), cone.opaque().end(),
                                       [](const Value& call) { return call->text[0] == '$'; });
  }

  const Wiring& wiring_;
  Netlist netlist_;
  TwoState two_state_;
  std::vector<netlist::PortNets> ports_;  ///< The design's own.
  std::map<std::size_t, Value> clocks_;
  Value powered_;
  Value generated_;
  Value bus_;
};

}  // namespace

Circuit make_circuit(const DesignInterface& design, const Wiring& wiring, Tracing tracing,
                     Printing printing) {
  return CircuitMaker(wanted_part(design, wiring, tracing, printing), wiring).make(tracing);
}

Pins unpack_pins(std::uint32_t word) {
  const auto level = [&](PinRole line) {
    const bool high = (word >> index_of(line) & 1) != 0;
    if ((word >> (kPinLines + index_of(line)) & 1) == 0) return to_level(high);
    return high ? Level::Unknown : Level::Floating;
  };
  const auto high = static_cast<std::uint8_t>(word >> index_of(PinRole::Db0));
  const auto floats = static_cast<std::uint8_t>(word >> (kPinLines + index_of(PinRole::Db0)));
  return {{level(PinRole::E), level(PinRole::E2)},
          level(PinRole::Rs),
          level(PinRole::Rw),
          {static_cast<std::uint8_t>(high & ~floats), static_cast<std::uint8_t>(high & floats),
           static_cast<std::uint8_t>(floats & ~high)}};
}

}  // namespace lcdsim
