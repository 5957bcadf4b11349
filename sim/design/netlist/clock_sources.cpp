#include "sim/design/netlist/clock_sources.h"

namespace lcdsim::netlist {

namespace {

ClockSources sources_behind(const DriverIndex& index, std::set<const Process*> registers) {
  ClockSources sources;
  Cone clocks(index, Cone::Depth::Gates);
  for (std::size_t known = 0; registers.size() > known;) {
    known = registers.size();
    for (const Process* process : registers) {
      for (const Edge& edge : process->edges) {
        if (!edge.resets) clocks.add(edge.signal);
      }
    }
    for (const Process* divider : clocks.registers()) {
      // A PLL's lock gates its output, but makes no edges.
      if (locks_pll(*divider)) continue;
      sources.divided = true;
      registers.insert(divider);
    }
  }
  for (const PortNets& port : index.netlist().ports) {
    if (port.direction == Direction::Out) continue;
    for (Span bit{port.in, 0, 1}; bit.lsb < index.netlist().nets[port.in].width; ++bit.lsb) {
      if (clocks.has(bit)) sources.inputs.push_back(bit);
    }
  }
  for (const Value& call : clocks.opaque()) {
    if (call->text == kGeneratedClock) sources.generators.push_back(call);
  }
  return sources;
}

}  // namespace

bool locks_pll(const Process& process) {
  bool found = false;
  visit(process.body, [&](const Statement& statement) {
    if (!statement.value) return;
    visit(statement.value, [&](const Value& part) {
      found = found || (part->op == Op::Call && part->text == "lcdsim_reference_rises");
    });
  });
  return found;
}

ClockSources clock_sources(const DriverIndex& index, const Value& value) {
  Cone gates(index, Cone::Depth::Gates);
  gates.add(value);
  return sources_behind(index, gates.registers());
}

ClockSources reference_sources(const DriverIndex& index, ClockSources sources) {
  const Netlist& netlist = index.netlist();
  std::set<const Process*> locks;
  std::vector<Span> inputs = sources.inputs;
  for (std::size_t known = 0;; known = locks.size()) {
    for (const Value& call : sources.generators) {
      const std::uint32_t scope = netlist.nets[call->operands[0]->net].scope;
      for (const Process& process : netlist.processes) {
        if (process.scope == scope && !process.edges.empty()) locks.insert(&process);
      }
    }
    if (locks.size() == known) break;
    sources = sources_behind(index, locks);
  }
  if (!locks.empty()) sources.inputs.insert(sources.inputs.end(), inputs.begin(), inputs.end());
  return sources;
}

}  // namespace lcdsim::netlist
