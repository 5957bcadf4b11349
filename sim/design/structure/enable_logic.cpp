#include "sim/design/structure/enable_logic.h"

#include "sim/design/structure/gate_logic.h"
#include "sim/design/structure/probes.h"

namespace lcdsim {
namespace {

using namespace netlist;
using GateInputs = std::map<DecisionDiagram::Variable, GateInput>;

/// All that has an edge before these registers can change.
Cone clocks_of(const DriverIndex& index, std::set<const Process*> registers) {
  Cone clocks(index, Cone::Depth::Gates);
  for (std::size_t known = 0; registers.size() > known;) {
    known = registers.size();
    for (const Process* process : registers) {
      for (const Edge& edge : process->edges) clocks.add(edge.signal);
    }
    registers.insert(clocks.registers().begin(), clocks.registers().end());
  }
  return clocks;
}

/// Where the user's logic last makes the bit's function, past buffers and pads.
Position last_gate(const LcdCone& lcd, GateLogic& logic, Span bit) {
  constexpr int kMostBuffers = 50;
  const DecisionDiagram::Node function = logic.function_of(bit);
  Position at = lcd.netlist.nets[bit.net].at;
  for (int step = 0; step < kMostBuffers; ++step) {
    const std::vector<Action> drivers = drivers_of(lcd.index, bit);
    if (drivers.empty()) break;
    const Value wired = lcd.index.wired_to(bit);
    const Position own = wired ? drivers.front().statement->at : drivers.front().process->at;
    if (own.line > 0 && !lcd.netlist.is_primitive(own)) at = own;
    std::optional<Span> copied;
    if (wired) {
      visit(wired, [&](const Value& part) {
        const std::optional<Span> span = lcd.netlist.span_of(part);
        if (span && span->width == 1 && logic.function_of(*span) == function) copied = span;
      });
    }
    if (!copied || copied->overlaps(bit)) break;
    bit = *copied;
  }
  return at;
}

std::optional<HazardTable> tabulate(const DecisionDiagram& diagram, DecisionDiagram::Node root,
                                    const GateInputs& inputs, const Cone& clocks,
                                    std::vector<Span>& probes) {
  HazardTable table;
  std::vector<Span> with_these = probes;
  std::map<DecisionDiagram::Variable, std::uint64_t> masks;
  for (const auto& [variable, input] : inputs) {
    const std::uint64_t mask = masks[variable] = add_probe(with_these, input.bit);
    if (mask == 0) return std::nullopt;
    if (clocks.has(input.bit)) table.clocks |= mask;
    if (input.kind == GateInput::Kind::Latch) table.latches |= mask;
  }
  probes = std::move(with_these);

  const std::set<DecisionDiagram::Node> found = diagram.nodes_under(root);
  std::vector nodes(found.begin(), found.end());
  std::stable_sort(nodes.begin(), nodes.end(),
                   [&](auto a, auto b) { return diagram.at(a).variable > diagram.at(b).variable; });
  std::map<DecisionDiagram::Node, std::uint32_t> numbers{{DecisionDiagram::kLow, 0},
                                                         {DecisionDiagram::kHigh, 1}};
  table.tests.resize(2);
  for (const DecisionDiagram::Node node : nodes) {
    const DecisionDiagram::Test& test = diagram.at(node);
    numbers[node] = static_cast<std::uint32_t>(table.tests.size());
    table.tests.push_back({masks[test.variable], numbers[test.low], numbers[test.high]});
  }
  table.root = numbers[root];
  return table;
}

}  // namespace

std::optional<EnableLogic> read_enable_logic(const LcdCone& lcd, const Span& pin,
                                             const std::string& name, std::vector<Span>& probes) {
  Cone gates(lcd.index, Cone::Depth::Gates);
  gates.add(lcd.netlist.bits(pin));
  GateLogic logic(lcd.index, gates);
  EnableLogic enable{source_at(lcd.netlist, lcd.netlist.nets[pin.net].at, name), {}, false};
  try {
    const DecisionDiagram::Node function = logic.function_of(pin);
    const GateInputs inputs = logic.inputs_of(function);
    const bool whole = std::none_of(inputs.begin(), inputs.end(), [](const auto& entry) {
      return entry.second.kind == GateInput::Kind::Hidden;
    });
    if (whole && inputs.size() <= 1) return std::nullopt;
    enable.source = source_at(lcd.netlist, last_gate(lcd, logic, pin), name);
    if (inputs.size() <= 1) return enable;
    if (auto table = tabulate(logic.diagram(), function, inputs,
                              clocks_of(lcd.index, gates.registers()), probes)) {
      enable.table = std::move(*table);
      enable.whole = whole;
    }
    return enable;
  } catch (const DecisionDiagram::TooLarge&) {
    return enable;
  }
}

}  // namespace lcdsim
