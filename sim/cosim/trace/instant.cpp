#include "sim/cosim/trace/instant.h"

#include "sim/support/text.h"

namespace lcdsim::trace {
namespace {

using netlist::Op;

constexpr int kDeepestLogic = 2000;

}  // namespace

std::string given_name(const netlist::Net& net) {
  const bool made = starts_with(net.name, "_n") && net.name.find_first_of("0123456789") == 2;
  return made ? "" : net.name.substr(0, net.name.find('$'));
}

void Instant::suppose(NetId net, std::uint64_t value) {
  supposed_[net] = netlist::number(value, equations_.netlist().nets[net].width)->text;
}

bool Instant::is_state(const Value& value) const {
  if (value->op != Op::Net) return false;
  if (equations_.clocked_by(value->net) != nullptr) return true;
  return equations_.of(value->net)->op == Op::Unknown;
}

Value Instant::definition(const Value& value) {
  if (value->op == Op::Net) return is_state(value) ? nullptr : equations_.of(value->net);
  const auto word = value->op == Op::Word ? number(value->operands[0]) : std::nullopt;
  return word ? equations_.of(value->net, *word) : nullptr;
}

const Bits& Instant::bits(const Value& value) {
  // While it is being worked out it is unknown, which ends any loop of logic.
  const auto [entry, fresh] = known_.try_emplace(value, value->width, 'x');
  Bits& bits = entry->second;
  if (fresh && depth_ < kDeepestLogic) {
    ++depth_;
    bits = work_out(value);
    --depth_;
  }
  return bits;
}

Bits Instant::work_out(const Value& value) {
  if (value->op == Op::Net) {
    if (const auto found = supposed_.find(value->net); found != supposed_.end())
      return found->second;
    if (std::optional<Bits> logged = history_.value(value->net, time_)) return *logged;
  }
  if (const Value inner = definition(value)) return bits(inner);
  const std::vector<Value>& operands = value->operands;
  if (Equations::is_assignment(value)) return bits(operands[0]);
  if (value->op == Op::Choose) {
    if (const auto level = number(operands[0])) return bits(operands[*level != 0 ? 1 : 2]);
  }
  std::vector<Bits> known;
  known.reserve(operands.size());
  for (const Value& operand : operands) known.push_back(bits(operand));
  return netlist::evaluate(*value, known);
}

std::vector<Value> Instant::sources(const Value& value) {
  std::vector<Value> operands = value->operands;
  if (const Value inner = definition(value)) operands.push_back(inner);
  if (value->op == Op::Choose) {
    const auto level = number(operands[0]);
    if (!level) return {operands[0]};
    return {operands[0], operands[*level != 0 ? 1 : 2]};
  }
  if (value->width == 1 && (value->op == Op::And || value->op == Op::Or)) {
    const Bits decides = value->op == Op::And ? "0" : "1";
    const bool first = bits(operands[0]) == decides;
    if (first != (bits(operands[1]) == decides)) return {operands[first ? 0 : 1]};
  }
  return operands;
}

Value Instant::copied_from(const Value& value, int& bit) {
  if (Value inner = definition(value)) return inner;
  const std::vector<Value>& operands = value->operands;
  switch (value->op) {
    case Op::Formula: return Equations::is_assignment(value) ? operands[0] : nullptr;
    case Op::Choose: return number(operands[0]) ? sources(value)[1] : nullptr;
    case Op::SignExtend: return bit < operands[0]->width ? operands[0] : nullptr;
    case Op::Resolve:
    case Op::Weak: return operands[bits(operands[0])[bit] == 'z' ? 1 : 0];
    case Op::Select: {
      const std::uint64_t lsb = number(operands[1]).value_or(INT32_MAX);
      if (lsb >= INT32_MAX || lsb + bit >= static_cast<std::uint64_t>(operands[0]->width))
        return {};
      bit += static_cast<int>(lsb);
      return operands[0];
    }
    case Op::Concat:
      for (const Value& part : operands) {
        if (bit < part->width) return part;
        bit -= part->width;
      }
      return {};
    default: return {};
  }
}

Position Instant::gate_behind(Value condition) {
  Position at;
  int bit = 0;
  for (int steps = 0; steps < kDeepestLogic && condition && condition->op != Op::Choose; ++steps) {
    if (Equations::is_assignment(condition)) at = condition->at;
    condition = copied_from(condition, bit);
  }
  return at;
}

Path Instant::path(Value value, int bit, Position at) {
  Path path{{Leg{}}, value, bit, at};
  for (int steps = 0; steps < 4 * kDeepestLogic && value; ++steps) {
    path.end = value;
    path.bit = bit;
    const bool refers = value->op == Op::Net || value->op == Op::Word;
    if (refers && !given_name(equations_.netlist().nets[value->net]).empty()) {
      path.legs.push_back({value->net, bit});
    }
    Leg& leg = path.legs.back();
    if (Equations::is_assignment(value)) {
      path.at = value->at;
      if (leg.assigned.line == 0) leg.assigned = value->at;
    } else if (value->op == Op::Choose && number(value->operands[0])) {
      leg.decisions.push_back({value->at.line > 0 ? value->at : path.at,
                               gate_behind(value->operands[0]), bits(value->operands[0]) == "1"});
    }
    value = copied_from(value, bit);
  }
  return path;
}

}  // namespace lcdsim::trace
