#include "sim/design/netlist/two_state.h"

#include <algorithm>

namespace lcdsim::netlist {

namespace {

/// Past this size, an operand is not written out again to tell exactly which bits are unknown.
constexpr std::uint32_t kLargestRepeated = 200;

/// Marks the targets of assignments that `taints`, until there are no more.
template <typename Test>
void spread_marks(const Netlist& netlist, std::vector<bool>& marked, Test taints) {
  std::vector<std::vector<const Statement*>> readers(netlist.nets.size());
  std::vector<const Statement*> open;
  for (const Process& process : netlist.processes) {
    visit(process.body, [&](const Statement& statement) {
      if (statement.kind != Statement::Kind::Assign) return;
      open.push_back(&statement);
      visit(statement.value, [&](const Value& part) {
        if (part->op == Op::Net || part->op == Op::Word) readers[part->net].push_back(&statement);
      });
    });
  }
  while (!open.empty()) {
    const Statement& statement = *open.back();
    open.pop_back();
    const NetId net = reference_of(statement.target)->net;
    if (marked[net] || !taints(statement.value)) continue;
    marked[net] = true;
    open.insert(open.end(), readers[net].begin(), readers[net].end());
  }
}

/// Whether an operand's bits come out as they went in, floating ones too.
bool passes_through(Op op, std::size_t operand) {
  if (op == Op::Select) return operand == 0;
  if (op == Op::Choose) return operand > 0;
  return op == Op::Concat || op == Op::SignExtend || op == Op::Resolve || op == Op::Weak;
}

bool may_be_unknown(const Value& value, const std::vector<bool>& floating,
                    const std::vector<bool>& unknown) {
  if (value->op == Op::Resolve) return true;
  if ((value->op == Op::Net || value->op == Op::Word) && unknown[value->net]) return true;
  for (std::size_t index = 0; index < value->operands.size(); ++index) {
    const Value& operand = value->operands[index];
    if (may_be_unknown(operand, floating, unknown)) return true;
    if (!passes_through(value->op, index) && may_float(operand, floating)) return true;
  }
  return false;
}

Bits bits_that_are(char wanted, Bits bits) {
  for (char& bit : bits) bit = bit == wanted ? '1' : '0';
  return bits;
}

Value either(const Value& a, const Value& b) {
  return combine(Op::Or, a, b);
}

Value both(const Value& a, const Value& b) {
  return combine(Op::And, a, b);
}

Value doubt_of(const Rails& rails) {
  return either(rails.floats, rails.unknown);
}

bool is_small(const Rails& rails) {
  return rails.level->size + rails.floats->size + rails.unknown->size <= kLargestRepeated;
}

Rails of_drivers(const Rails& a, const Rails& b) {
  const Value clash = both(invert(either(a.floats, b.floats)), combine(Op::Xor, a.level, b.level));
  return {either(a.level, b.level), both(a.floats, b.floats),
          either(clash, either(a.unknown, b.unknown))};
}

Rails of_weak_driver(const Rails& strong, const Rails& weak) {
  return {either(strong.level, both(strong.floats, weak.level)), both(strong.floats, weak.floats),
          either(strong.unknown, both(strong.floats, weak.unknown))};
}

/// With a choice in doubt, a bit is known only where both sides agree.
Rails of_choice(const Rails& bit, const Rails& a, const Rails& b) {
  Rails result{choose(bit.level, a.level, b.level), choose(bit.level, a.floats, b.floats),
               choose(bit.level, a.unknown, b.unknown)};
  const Value doubt = doubt_of(bit);
  if (is_filled(doubt, '0')) return result;
  const int width = a.level->width;
  if (!is_small(a) || !is_small(b)) {
    return {result.level, choose(doubt, filled('0', width), result.floats),
            choose(doubt, filled('1', width), result.unknown)};
  }
  const Value differs =
      either(combine(Op::Xor, a.level, b.level), combine(Op::Xor, a.floats, b.floats));
  return {result.level, choose(doubt, both(a.floats, b.floats), result.floats),
          choose(doubt, either(differs, either(a.unknown, b.unknown)), result.unknown)};
}

/// A low input decides an AND gate whatever the other is, and a high one an OR gate.
Value doubt_of_gate(Op op, const Rails& a, const Rails& b) {
  Value any = either(doubt_of(a), doubt_of(b));
  if (op == Op::Xor || !is_small(a) || !is_small(b)) return any;
  const auto leaves_open = [&](const Rails& input) {
    return either(doubt_of(input), op == Op::And ? input.level : invert(input.level));
  };
  return both(any, both(leaves_open(a), leaves_open(b)));
}

}  // namespace

bool may_float(const Value& value, const std::vector<bool>& floating_nets) {
  const std::vector<Value>& operands = value->operands;
  const auto floats = [&](const Value& operand) { return may_float(operand, floating_nets); };
  if (value->op == Op::Constant) return value->text.find('z') != Bits::npos;
  if (value->op == Op::Net || value->op == Op::Word) return floating_nets[value->net];
  if (value->op == Op::Resolve || value->op == Op::Weak) {
    return std::all_of(operands.begin(), operands.end(), floats);
  }
  for (std::size_t index = 0; index < operands.size(); ++index) {
    if (passes_through(value->op, index) && floats(operands[index])) return true;
  }
  return false;
}

std::vector<bool> nets_that_may_float(const Netlist& netlist) {
  std::vector<bool> floating;
  floating.reserve(netlist.nets.size());
  for (const Net& net : netlist.nets) floating.push_back(net.initial.find('z') != Bits::npos);
  spread_marks(netlist, floating, [&](const Value& value) { return may_float(value, floating); });
  return floating;
}

TwoState::TwoState(Netlist& netlist) : netlist_(netlist) {
  add_twins();
  std::vector<Process> processes;
  for (Process& process : netlist.processes) {
    for (Edge& edge : process.edges) edge.signal = rails(edge.signal).level;
    process.body = lowered(process.body);
    if (process.kind != Process::Kind::Wire) {
      processes.push_back(std::move(process));
      continue;
    }
    for (Statement& statement : process.body) {
      processes.push_back({process.kind, {std::move(statement)}, {}, process.scope, process.at});
    }
  }
  netlist.processes = std::move(processes);
}

void TwoState::add_twins() {
  const std::vector<bool> floating = nets_that_may_float(netlist_);
  std::vector<bool> unknown(floating.size());
  spread_marks(netlist_, unknown,
               [&](const Value& value) { return may_be_unknown(value, floating, unknown); });
  for (NetId id = 0; id < floating.size(); ++id) {
    Net twin = netlist_.nets[id];
    netlist_.nets[id].initial = bits_that_are('1', twin.initial);
    twin.name.clear();
    twin.initial = bits_that_are('z', twin.initial);
    if (floating[id]) floats_[id] = netlist_.add(twin);
    twin.initial.clear();
    if (unknown[id]) unknown_[id] = netlist_.add(twin);
  }
}

Value TwoState::twin(const std::map<NetId, NetId>& twins, const Value& reference) const {
  const auto found = twins.find(reference_of(reference)->net);
  return found == twins.end() ? filled('0', reference->width) : on_net(reference, found->second);
}

Body TwoState::lowered(const Body& body) const {
  const auto level = [&](const Value& value) { return rails(value).level; };
  Body result;
  for (const Statement& statement : body) {
    Statement copy{statement.kind,    statement.at, nullptr,       nullptr,
                   statement.delayed, {},           statement.text};
    for (const Value& argument : statement.arguments) copy.arguments.push_back(level(argument));
    for (const Arm& arm : statement.arms) {
      copy.arms.push_back({arm.labels, lowered(arm.body)});
      for (Value& label : copy.arms.back().labels) {
        if (label->op != Op::Constant) label = level(label);
      }
    }
    if (statement.target) copy.target = level(statement.target);
    const Rails value = statement.value ? rails(statement.value) : Rails{};
    copy.value = value.level;
    // The twins come first, as they may be worked out from the level that is about to change.
    if (statement.kind == Statement::Kind::Assign) {
      for (const auto& [twins, mask] :
           {std::pair(&unknown_, value.unknown), std::pair(&floats_, value.floats)}) {
        Statement shadow = copy;
        shadow.target = twin(*twins, copy.target);
        shadow.value = mask;
        if (shadow.target->op != Op::Constant) result.push_back(std::move(shadow));
      }
    }
    result.push_back(std::move(copy));
  }
  return result;
}

Rails TwoState::rails(const Value& value) const {
  const Op op = value->op;
  if (op == Op::Constant) {
    if (value->text.find('z') == Bits::npos)
      return {value, filled('0', value->width), filled('0', value->width)};
    return {constant(bits_that_are('1', value->text), value->at),
            constant(bits_that_are('z', value->text)), filled('0', value->width)};
  }
  std::vector<Rails> parts;
  parts.reserve(value->operands.size());
  for (const Value& operand : value->operands) parts.push_back(rails(operand));
  if (op == Op::Resolve) return of_drivers(parts[0], parts[1]);
  if (op == Op::Weak) return of_weak_driver(parts[0], parts[1]);
  if (op == Op::Choose) return of_choice(parts[0], parts[1], parts[2]);

  // The operation on one rail of the operands that it moves about, and on the level of the others.
  const auto moves = [&](std::size_t index) {
    return passes_through(op, index) ||
           (index == 0 && (op == Op::ShiftLeft || op == Op::ShiftRight));
  };
  const auto on_rail = [&](Value Rails::*rail) {
    std::size_t next = 0;
    bool empty = rail != &Rails::level;
    const Value result = remake(value, [&](const Value& /*operand*/) {
      const std::size_t index = next++;
      empty = empty && (!moves(index) || is_filled(parts[index].*rail, '0'));
      return moves(index) ? parts[index].*rail : parts[index].level;
    });
    return empty ? filled('0', value->width) : result;
  };
  Rails result{on_rail(&Rails::level), on_rail(&Rails::floats), on_rail(&Rails::unknown)};
  if (op == Op::Net || op == Op::Word) {
    result.floats = twin(floats_, result.level);
    result.unknown = twin(unknown_, result.level);
  } else if (op == Op::ShiftLeft || op == Op::ShiftRight) {
    result = {result.level, filled('0', value->width), doubt_of(result)};
  } else if (op == Op::Not) {
    return {result.level, result.floats, doubt_of(parts[0])};
  } else if (op == Op::And || op == Op::Or || op == Op::Xor) {
    return {result.level, result.floats, doubt_of_gate(op, parts[0], parts[1])};
  }
  Value spoilt = filled('0', 1);
  for (std::size_t index = 0; index < parts.size(); ++index) {
    if (!moves(index)) spoilt = either(spoilt, any_high(doubt_of(parts[index])));
  }
  return {result.level, choose(spoilt, filled('0', value->width), result.floats),
          choose(spoilt, filled('1', value->width), result.unknown)};
}

}  // namespace lcdsim::netlist
