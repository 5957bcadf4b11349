#include "sim/design/structure/start_up.h"

#include "sim/design/netlist/held_levels.h"
#include "sim/design/ports/port_name.h"
#include "sim/design/structure/probes.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

using namespace netlist;

char level_of_reset(const ResetInput& reset, bool active) {
  return reset.active_high == active ? '1' : '0';
}

bool resets_at_once(const Process& process, const HeldLevels& held) {
  return std::any_of(process.edges.begin(), process.edges.end(), [&](const Edge& edge) {
    return edge.resets && held.value(edge.signal) == (edge.kind == Edge::Kind::Rising ? "1" : "0");
  });
}

/// The process's clock, if it is made on the chip and may run while the reset is held.
std::optional<Span> made_clock(const LcdCone& lcd, const Process& process, const HeldLevels& held) {
  for (const Edge& edge : process.edges) {
    const std::optional<Span> bit = lcd.netlist.span_of(edge.signal);
    if (edge.resets || !bit || held.value(edge.signal) != "x") continue;
    Cone gates(lcd.index, Cone::Depth::Gates);
    gates.add(edge.signal);
    if (!gates.registers().empty() || !gates.opaque().empty())
      return lcd.index.copies_behind(*bit).back();
  }
  return std::nullopt;
}

bool loads_other_than_power_up(const LcdCone& lcd, const Process& process, const HeldLevels& held) {
  bool other = false;
  visit(process.body, [&](const Statement& statement) {
    if (!statement.target || !lcd.cone.has(statement)) return;
    const NetId id = reference_of(statement.target)->net;
    const Net& net = lcd.netlist.nets[id];
    const Bits loaded = net.words > 0 ? "" : held.value(lcd.netlist.whole(id));
    for (std::size_t bit = 0; bit < loaded.size(); ++bit) {
      other = other ||
              (loaded[bit] != 'x' && loaded[bit] != (net.initial.empty() ? '0' : net.initial[bit]));
    }
  });
  return other;
}

/// The test by which the reset loads the most, or else the port.
Position where_reset_is_tested(const LcdCone& lcd, const ResetInput& reset) {
  const HeldLevels active(lcd.index, lcd.cone, lcd.input(reset.bit), level_of_reset(reset, true));
  const HeldLevels idle(lcd.index, lcd.cone, lcd.input(reset.bit), level_of_reset(reset, false));
  Position at = lcd.netlist.nets[lcd.netlist.ports[reset.bit.signal].net].at;
  int most = 0;
  for (const Process* process : lcd.cone.registers()) {
    const int loaded = active.bits_loaded(*process);
    visit(process->body, [&](const Statement& test) {
      if (loaded <= most || test.kind != Statement::Kind::Branch ||
          lcd.netlist.is_primitive(test.at) || active.value(test.value) == idle.value(test.value)) {
        return;
      }
      most = loaded;
      at = test.at;
    });
  }
  return at;
}

}  // namespace

SlowResetClocks find_slow_reset_clocks(const LcdCone& lcd, Wiring& wiring) {
  SlowResetClocks slow;
  for (const ResetInput& reset : wiring.resets) {
    HeldLevels active(lcd.index, lcd.cone, lcd.input(reset.bit), level_of_reset(reset, true));
    const auto is_slow = [&](const Process* process) {
      return made_clock(lcd, *process, active).has_value();
    };
    if (std::none_of(lcd.cone.registers().begin(), lcd.cone.registers().end(), is_slow)) continue;
    HeldLevels idle(lcd.index, lcd.cone, lcd.input(reset.bit), level_of_reset(reset, false));
    active.run_clocks();
    idle.run_clocks();
    for (const Process* process : lcd.cone.registers()) {
      const std::optional<Span> clock = made_clock(lcd, *process, active);
      if (!clock || resets_at_once(*process, active) ||
          active.bits_loaded(*process) <= idle.bits_loaded(*process))
        continue;
      slow.probes |= add_probe(wiring.probes, *clock);
      slow.matter = slow.matter || loads_other_than_power_up(lcd, *process, active);
    }
  }
  return slow;
}

std::vector<Finding> misnamed_resets(const DesignInterface& design, const LcdCone& lcd,
                                     const Wiring& wiring) {
  std::vector<Finding> findings;
  for (const ResetInput& reset : wiring.resets) {
    const std::string& port = design.ports[reset.bit.signal].name();
    const bool says_low = names_active_low(port);
    if (reset.basis != ResetInput::Basis::Code ||
        !(reset.active_high ? says_low : !says_low && names_active_high(port)))
      continue;
    const std::string name = design.name_of({reset.bit});
    const std::string used = reset.active_high ? "high" : "low";
    Finding& finding =
        findings.emplace_back(Rule::Reset, Cause::ResetMisnamed, Severity::Warning, Picoseconds{},
                              std::vector<std::string>{name, says_low ? "low" : "high", used,
                                                       shell_word(join({name, used}, "="))});
    finding.source = {
        source_at(lcd.netlist, where_reset_is_tested(lcd, reset), name),
        source_at(lcd.netlist, lcd.netlist.nets[lcd.netlist.ports[reset.bit.signal].net].at, name)};
    if (finding.source[0].line == finding.source[1].line &&
        finding.source[0].file == finding.source[1].file)
      finding.source.pop_back();
  }
  return findings;
}

std::vector<Span> registers_without_initial_value(const LcdCone& lcd) {
  std::vector<Span> registers;
  for (NetId id = 0; id < lcd.netlist.nets.size(); ++id) {
    const Net& net = lcd.netlist.nets[id];
    const std::vector<Action>& writes = lcd.index.writes(id);
    const auto clocked = [](const Action& write) {
      return write.process->kind == Process::Kind::Clocked;
    };
    if (lcd.cone.has(id) && net.initial.empty() && net.words == 0 && !net.temporary &&
        !net.name.empty() && !lcd.netlist.is_primitive(net.at) && !writes.empty() &&
        std::all_of(writes.begin(), writes.end(), clocked)) {
      registers.push_back({id, 0, net.width});
    }
  }
  return registers;
}

}  // namespace lcdsim
