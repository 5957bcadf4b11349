#include "sim/cosim/skip/program.h"

#include <algorithm>
#include <map>

#include "sim/cosim/skip/trend.h"
#include "sim/design/netlist/cone.h"

namespace lcdsim::skip {
namespace {

using namespace netlist;
using Index = Program::Index;

/// Such a register can change and change back within one instant, where no observer sees it.
bool clears_itself(const DriverIndex& index, const Process& process) {
  const auto resets = [](const Edge& edge) { return edge.resets; };
  if (std::none_of(process.edges.begin(), process.edges.end(), resets)) return false;
  Cone cone(index, Cone::Depth::Gates);
  for (const Edge& edge : process.edges) {
    if (edge.resets) cone.add(edge.signal);
  }
  for (std::size_t known = 0; cone.registers().size() > known;) {
    const std::set<const Process*> registers = cone.registers();
    known = registers.size();
    for (const Process* other : registers) {
      for (const Edge& edge : other->edges) cone.add(edge.signal);
    }
  }
  return cone.registers().count(&process) > 0;
}

class Compiler {
 public:
  explicit Compiler(const Netlist& netlist) : netlist_(netlist) {}

  Program compile(const std::vector<NetId>& held) {
    for (std::size_t index = 0; index < held.size(); ++index) {
      const Index number = variable(held[index]);
      program_.variables[number].held = index;
    }
    for (const PortNets& port : netlist_.ports) {
      const Index number = variable(port.net);
      program_.variables[number].terminal = port.name;
      program_.variables[number].is_input = port.direction == Direction::In;
    }
    for (const Process& process : netlist_.processes) {
      if (process.kind != Process::Kind::Initial) add_process(process);
    }
    return std::move(program_);
  }

 private:
  Index variable(NetId id) {
    const auto [entry, is_new] = variables_.try_emplace(id, program_.variables.size());
    if (is_new) program_.variables.push_back({netlist_.nets[id].width, netlist_.nets[id].words});
    return entry->second;
  }

  Index add(const Program::Node& node) {
    program_.nodes.push_back(node);
    return program_.nodes.size() - 1;
  }

  Index node(const Value& value) {
    const std::vector<Value>& operands = value->operands;
    Program::Node result{value->op, value->is_signed, value->width};
    if (value->op == Op::Call) return add(result);
    if (value->op == Op::Net || value->op == Op::Word) result.number = variable(value->net);
    if (value->op == Op::Constant && value->width > kWidestTrend) {
      result.number = program_.constants.size();
      program_.constants.push_back(value->text);
    } else if (value->op == Op::Constant) {
      result.number = to_number(value).value_or(0);
    }
    if (value->op == Op::Concat) {
      const auto middle = operands.begin() + static_cast<std::ptrdiff_t>(operands.size() / 2);
      result.first = node(concat({operands.begin(), middle}));
      result.second = node(concat({middle, operands.end()}));
      return add(result);
    }
    if (!operands.empty()) result.first = node(operands[0]);
    if (operands.size() > 1) result.second = node(operands[1]);
    if (operands.size() > 2) result.third = node(operands[2]);
    return add(result);
  }

  Index test(const Value& selector, const Value& label) {
    if (label->op != Op::Constant) return node(combine(Op::Equal, selector, label));
    if (label->text == "1") return node(selector);
    Bits cares = label->text;
    Bits levels = label->text;
    std::transform(cares.begin(), cares.end(), cares.begin(),
                   [](char bit) { return bit == 'z' ? '0' : '1'; });
    std::replace(levels.begin(), levels.end(), 'z', '0');
    return node(combine(Op::Equal, combine(Op::And, selector, constant(cares)), constant(levels)));
  }

  Program::Statement statement(const Statement& source) {
    using Kind = Program::Statement::Kind;
    if (source.kind == Statement::Kind::Branch) {
      Program::Statement branch{Kind::Branch};
      for (const Arm& arm : source.arms) {
        std::vector<Index> tests;
        tests.reserve(arm.labels.size());
        for (const Value& label : arm.labels) tests.push_back(test(source.value, label));
        branch.arms.push_back({std::move(tests), body(arm.body)});
      }
      return branch;
    }
    if (source.kind != Statement::Kind::Assign) return {Kind::Effect};
    const Reference target = reference_of(source.target).value();
    return {Kind::Assign,
            source.delayed,
            variable(target.net),
            target.word ? node(target.word) : Program::kNone,
            source.target->op == Op::Select ? node(target.lsb) : Program::kNone,
            node(source.value)};
  }

  Index body(const Body& source) {
    std::vector<Program::Statement> statements;
    statements.reserve(source.size());
    for (const Statement& each : source) statements.push_back(statement(each));
    program_.bodies.push_back(std::move(statements));
    return program_.bodies.size() - 1;
  }

  void add_process(const Process& source) {
    Program::Process process{body(source.body), {}, {}, !source.edges.empty()};
    for (const Edge& edge : source.edges)
      (edge.resets ? process.resets : process.clocks).push_back(node(edge.signal));
    visit(source.body, [&](const Statement& statement) {
      if (!statement.target) {
        process.holds = process.holds || statement.arms.empty();
        return;
      }
      const Index number = variable(reference_of(statement.target)->net);
      Program::Variable& target = program_.variables[number];
      const Index own = program_.processes.size();
      process.holds = process.holds || target.held != Program::kNone;
      if (source.edges.empty() && (target.drivers.empty() || target.drivers.back() != own))
        target.drivers.push_back(own);
    });
    program_.processes.push_back(std::move(process));
  }

  const Netlist& netlist_;
  Program program_;
  std::map<NetId, Index> variables_;
};

}  // namespace

Program compile_program(const Netlist& netlist, const std::vector<NetId>& held) {
  const DriverIndex index(netlist);
  for (const Process& process : netlist.processes) {
    if (clears_itself(index, process)) return {};
  }
  return Compiler(netlist).compile(held);
}

}  // namespace lcdsim::skip
