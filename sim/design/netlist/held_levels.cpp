#include "sim/design/netlist/held_levels.h"

#include <algorithm>

namespace lcdsim::netlist {

namespace {

/// Enough for a synchroniser, a reset generator and the logic behind them.
constexpr int kCyclesHeld = 12;

/// '1' if the label is sure to match, '0' if it is sure not to.
char label_matches(const Bits& selector, const Bits& label) {
  char result = '1';
  for (std::size_t bit = 0; bit < label.size(); ++bit) {
    if (label[bit] == 'z') continue;
    if (label[bit] == 'x' || selector[bit] == 'x') {
      result = 'x';
    } else if (label[bit] != (selector[bit] == '1' ? '1' : '0')) {
      return '0';
    }
  }
  return result;
}

void keep_what_agrees(std::map<NetId, Bits>& kept, std::map<NetId, Bits> other) {
  for (const auto& [net, bits] : other) kept.try_emplace(net, bits.size(), '-');
  for (auto& [net, bits] : kept) {
    const Bits& others = other.try_emplace(net, bits.size(), '-').first->second;
    for (std::size_t bit = 0; bit < bits.size(); ++bit) {
      if (bits[bit] != others[bit]) bits[bit] = 'x';
    }
  }
}

}  // namespace

HeldLevels::HeldLevels(const DriverIndex& index, const Cone& cone, const Span& input, char level)
    : netlist_(index.netlist()), cone_(cone) {
  for (const Process& process : netlist_.processes) {
    bool wanted = false;
    visit(process.body, [&](const Statement& statement) {
      if (!statement.target || !cone.has(statement)) return;
      wanted = true;
      if (!statement.delayed) blocking_.insert(reference_of(statement.target)->net);
    });
    const bool gate = process.kind == Process::Kind::Wire || process.kind == Process::Kind::Logic;
    if (wanted && gate) gates_.push_back(&process);
  }
  known_.try_emplace(input.net, netlist_.nets[input.net].width, 'x').first->second[input.lsb] =
      level;
  settle_gates();
}

Bits HeldLevels::value_in(const Value& value, const Assigned& assigned) const {
  if (value->op != Op::Net) {
    std::vector<Bits> operands;
    operands.reserve(value->operands.size());
    for (const Value& operand : value->operands) operands.push_back(value_in(operand, assigned));
    return evaluate(*value, operands);
  }
  const auto known = known_.find(value->net);
  Bits bits = known == known_.end() ? Bits(value->width, 'x') : known->second;
  const auto fresh = assigned.find(value->net);
  if (fresh == assigned.end() || blocking_.count(value->net) == 0) return bits;
  for (std::size_t bit = 0; bit < bits.size(); ++bit) {
    if (fresh->second[bit] != '-') bits[bit] = fresh->second[bit];
  }
  return bits;
}

void HeldLevels::run_branch(const Statement& branch, Assigned& assigned) const {
  const Bits selector = value_in(branch.value, assigned);
  std::optional<Assigned> merged;
  const auto merge = [&](Assigned outcome) {
    if (merged) return keep_what_agrees(*merged, std::move(outcome));
    merged = std::move(outcome);
  };
  bool certain = false;
  for (auto arm = branch.arms.begin(); arm != branch.arms.end() && !certain; ++arm) {
    bool possible = certain = arm->labels.empty();
    for (const Value& label : arm->labels) {
      const char matches = label_matches(selector, value_in(label, assigned));
      possible = possible || matches != '0';
      certain = certain || matches == '1';
    }
    if (!possible) continue;
    Assigned outcome = assigned;
    run(arm->body, outcome);
    merge(std::move(outcome));
  }
  if (!certain) merge(assigned);
  assigned = std::move(merged).value();
}

void HeldLevels::run(const Body& body, Assigned& assigned) const {
  const auto spoil = [&](const Statement& statement) {
    if (!statement.target) return;
    const NetId net = reference_of(statement.target)->net;
    assigned[net] = Bits(netlist_.nets[net].width, 'x');
  };
  for (const Statement& statement : body) {
    if (statement.kind == Statement::Kind::Branch) run_branch(statement, assigned);
    if (statement.kind == Statement::Kind::Loop) visit(statement.arms[0].body, spoil);
    if (statement.kind != Statement::Kind::Assign || !cone_.has(statement)) continue;
    const std::optional<Span> span = netlist_.span_of(statement.target);
    if (!span || netlist_.nets[span->net].words > 0) {
      spoil(statement);
      continue;
    }
    const Bits value = value_in(statement.value, assigned);
    Bits& bits = assigned.try_emplace(span->net, netlist_.nets[span->net].width, '-').first->second;
    bits.replace(span->lsb, span->width, value);
  }
}

/// Returns whether anything was learnt.
bool HeldLevels::take(const Process& process) {
  Assigned assigned;
  run(process.body, assigned);
  if (process.kind == Process::Kind::Clocked) {
    visit(process.body, [&](const Statement& statement) {
      const auto span = statement.target ? netlist_.span_of(statement.target) : std::nullopt;
      if (!span || netlist_.nets[span->net].words > 0) return;
      const Net& net = netlist_.nets[span->net];
      Bits& bits = assigned.try_emplace(span->net, net.width, '-').first->second;
      for (int bit = span->lsb; bit < span->lsb + span->width; ++bit) {
        if (bits[bit] == '-') bits[bit] = net.initial.empty() ? '0' : net.initial[bit];
      }
    });
  }
  bool learnt = false;
  for (const auto& [net, bits] : assigned) {
    Bits& known = known_.try_emplace(net, bits.size(), 'x').first->second;
    for (std::size_t bit = 0; bit < bits.size(); ++bit) {
      if (known[bit] != 'x' || bits[bit] == 'x' || bits[bit] == '-') continue;
      known[bit] = bits[bit];
      learnt = true;
    }
  }
  return learnt;
}

void HeldLevels::settle_gates() {
  for (bool learnt = true; learnt; std::reverse(gates_.begin(), gates_.end())) {
    learnt = false;
    for (const Process* gate : gates_) learnt = take(*gate) || learnt;
  }
}

void HeldLevels::run_clocks() {
  bool learnt = true;
  for (int cycle = 0; learnt && cycle < kCyclesHeld; ++cycle) {
    learnt = false;
    for (const Process* process : cone_.registers()) learnt = take(*process) || learnt;
    settle_gates();
  }
}

int HeldLevels::bits_loaded(const Process& process) const {
  Assigned assigned;
  run(process.body, assigned);
  int count = 0;
  for (const auto& [net, bits] : assigned) {
    count += static_cast<int>(
        std::count_if(bits.begin(), bits.end(), [](char bit) { return bit != 'x' && bit != '-'; }));
  }
  return count;
}

}  // namespace lcdsim::netlist
