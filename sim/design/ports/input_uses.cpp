#include "sim/design/ports/input_uses.h"

#include <algorithm>

#include "sim/design/netlist/clock_sources.h"
#include "sim/design/netlist/held_levels.h"
#include "sim/design/ports/port_name.h"

namespace lcdsim {
namespace {

using namespace netlist;

/// Of an input that is held low, and of the same held high.
using EitherLevel = std::array<HeldLevels, 2>;

/// The one level, if any, at which `test` holds.
template <typename Test>
std::optional<bool> only_level(const EitherLevel& held, Test test) {
  const bool high = test(held[1]);
  return test(held[0]) == high ? std::nullopt : std::optional(high);
}

class ResetFinder {
 public:
  ResetFinder(const LcdCone& lcd, Value enable)
      : lcd_(lcd), enable_(std::move(enable)), near_(lcd.index, Cone::Depth::Gates) {
    for (const Process* process : lcd.cone.registers()) {
      std::copy_if(process->edges.begin(), process->edges.end(), std::back_inserter(edges_),
                   [](const Edge& edge) { return edge.resets; });
    }
    for (NetId id = 0; id < lcd.netlist.nets.size(); ++id) {
      const Net& net = lcd.netlist.nets[id];
      const auto& writes = lcd.index.writes(id);
      const auto is_clocked = [](const Action& write) {
        return write.process->kind == Process::Kind::Clocked;
      };
      if (lcd.cone.has(id) && net.words == 0 &&
          std::any_of(writes.begin(), writes.end(), is_clocked)) {
        register_bits_ += net.width;
      }
      if (lcd.cone.has(id) && net.width == 1 && net.words == 0 && names_reset(net.name)) {
        named_.push_back(lcd.netlist.whole(id));
      }
    }
    find_what_is_near();
  }

  void describe(InputUse& use) const {
    const Span input = lcd_.input(use.bit);
    if (!near_.has(input)) return;
    EitherLevel held{HeldLevels(lcd_.index, lcd_.cone, input, '0'),
                     HeldLevels(lcd_.index, lcd_.cone, input, '1')};
    const auto forces_named = [&](const HeldLevels& levels) {
      return std::any_of(named_.begin(), named_.end(), [&](const Value& net) {
        return levels.value(net) != "x" && differs(held, net);
      });
    };
    const bool through_gates = forces_named(held[0]) || forces_named(held[1]);
    for (HeldLevels& levels : held) levels.run_clocks();
    const std::optional<bool> triggers = only_level(held, [&](const HeldLevels& levels) {
      return std::any_of(edges_.begin(), edges_.end(), [&](const Edge& edge) {
        return differs(held, edge.signal) &&
               levels.value(edge.signal) == (edge.kind == Edge::Kind::Rising ? "1" : "0");
      });
    });
    const std::optional<bool> stills = only_level(
        held, [&](const HeldLevels& levels) { return enable_ && levels.value(enable_) != "x"; });
    use.asynchronous_reset = triggers.has_value();
    use.named_reset_inside = through_gates || (stills && forces_named(held[*stills ? 1 : 0]));
    use.resets_when_high = stills ? stills : triggers ? triggers : level_that_loads(held);
  }

 private:
  static bool differs(const EitherLevel& held, const Value& value) {
    return held[0].value(value) != held[1].value(value);
  }

  /// A reset loads most of the registers with constants, which nothing else does.
  [[nodiscard]] std::optional<bool> level_that_loads(const EitherLevel& held) const {
    std::array<int, 2> bits{};
    for (const Process* process : lcd_.cone.registers()) {
      bits = {bits[0] + held[0].bits_loaded(*process), bits[1] + held[1].bits_loaded(*process)};
    }
    const int most = std::max(bits[0], bits[1]);
    if (2 * most <= register_bits_ || most <= 2 * std::min(bits[0], bits[1])) return std::nullopt;
    return bits[1] > bits[0];
  }

  /// Only what is a few registers away from a reset is worth holding.
  void find_what_is_near() {
    constexpr int kLongestSynchroniser = 4;
    for (const Edge& edge : edges_) near_.add(edge.signal);
    for (const Value& net : named_) near_.add(net);
    for (int stage = 0; stage < kLongestSynchroniser; ++stage) {
      std::vector<const Action*> writes;
      for (NetId net = 0; net < lcd_.netlist.nets.size(); ++net) {
        if (!near_.has(net)) continue;
        for (const Action& write : lcd_.index.writes(net)) writes.push_back(&write);
      }
      for (const Action* write : writes) {
        if (write->process->kind != Process::Kind::Clocked) continue;
        near_.add(*write);
        if (write->statement->value) near_.add(write->statement->value);
      }
    }
  }

  const LcdCone& lcd_;
  Value enable_;
  std::vector<Edge> edges_;
  std::vector<Value> named_;
  Cone near_;
  int register_bits_ = 0;
};

bool has_source(const ClockSources& sources, const Span& bit) {
  return std::any_of(sources.inputs.begin(), sources.inputs.end(),
                     [&](const Span& input) { return input.overlaps(bit); });
}

}  // namespace

std::vector<InputUse> find_input_uses(const DesignInterface& design, const LcdCone& lcd,
                                      const Wiring& wiring) {
  constexpr int kWidestWithResets = 32;
  const std::optional<SignalBit>& pin =
      wiring.pins[PinRole::E] ? wiring.pins[PinRole::E] : wiring.pins[PinRole::Db1];
  const Value enable = pin ? lcd.driven(*pin) : nullptr;
  const ClockSources of_enable =
      enable ? reference_sources(lcd.index, clock_sources(lcd.index, enable)) : ClockSources{};
  Cone clocks(lcd.index, Cone::Depth::Gates);
  for (const Process* process : lcd.cone.registers()) {
    for (const Edge& edge : process->edges) {
      if (!edge.resets) clocks.add(edge.signal);
    }
  }
  const ResetFinder resets(lcd, enable);
  std::vector<InputUse> uses;
  for (const SignalBit bit : design.input_bits()) {
    InputUse& use = uses.emplace_back();
    use.bit = bit;
    use.unused = !lcd.cone.has(lcd.input(bit));
    use.clock = clocks.has(lcd.input(bit));
    use.makes_enable = has_source(of_enable, lcd.input(bit));
    const Port& port = design.ports[bit.signal];
    if (!use.unused && port.width() <= kWidestWithResets && !names_clock(port.name()))
      resets.describe(use);
  }
  return uses;
}

}  // namespace lcdsim
