#include "sim/design/netlist/expression.h"

#include <algorithm>

namespace lcdsim::netlist {

namespace {

bool is_constant(const Value& value) {
  return value->op == Op::Constant;
}

Value folded(const Expression& expression) {
  const std::vector<Value>& operands = expression.operands;
  if (operands.empty() || !std::all_of(operands.begin(), operands.end(), is_constant)) return {};
  std::vector<Bits> known;
  known.reserve(operands.size());
  for (const Value& operand : operands) known.push_back(operand->text);
  Bits bits = evaluate(expression, known);
  return bits.find('x') == Bits::npos ? constant(std::move(bits), operands[0]->at) : nullptr;
}

Value selection_of_parts(const std::vector<Value>& parts, int lsb, int width) {
  std::vector<Value> kept;
  for (const Value& part : parts) {
    const int first = std::max(lsb, 0);
    const int last = std::min(lsb + width, part->width);
    if (first < last) kept.push_back(select(part, first, last - first));
    lsb -= part->width;
  }
  return concat(std::move(kept));
}

Value simpler_selection(const Value& from, const Value& offset, int width) {
  const std::optional<std::uint64_t> start = to_number(offset);
  if (!start) return {};
  if (*start >= static_cast<std::uint64_t>(from->width)) return filled('0', width);
  const int lsb = static_cast<int>(*start);
  if (lsb + width > from->width) return resized(select(from, lsb, from->width - lsb), width);
  if (width == from->width) return from;
  if (from->op == Op::Concat) return selection_of_parts(from->operands, lsb, width);
  if (from->op == Op::SignExtend && lsb + width <= from->operands[0]->width) {
    return select(from->operands[0], lsb, width);
  }
  if (from->op == Op::Select) {
    if (const auto inner = to_number(from->operands[1])) {
      return select(from->operands[0], static_cast<int>(*inner) + lsb, width);
    }
  }
  return {};
}

/// Whether `upper` is the run of bits just above `lower`.
bool continues(const Value& lower, const Value& upper) {
  if (lower->op != Op::Select || upper->op != Op::Select) return false;
  const auto first = to_number(lower->operands[1]);
  return first && to_number(upper->operands[1]) == *first + lower->width &&
         same_value(lower->operands[0], upper->operands[0]);
}

void append_part(std::vector<Value>& parts, const Value& part) {
  if (part->op == Op::Concat) {
    for (const Value& inner : part->operands) append_part(parts, inner);
  } else if (!parts.empty() && is_constant(parts.back()) && is_constant(part)) {
    parts.back() = constant(parts.back()->text + part->text, part->at);
  } else if (!parts.empty() && continues(parts.back(), part)) {
    Expression wider = *parts.back();
    wider.width += part->width;
    parts.back() = make(std::move(wider));
  } else {
    parts.push_back(part);
  }
}

Value simpler_gate(Op op, const Value& a, const Value& b) {
  const char decides = op == Op::And ? '0' : '1';
  const char yields = op == Op::And ? '1' : '0';
  for (const auto& [one, other] : {std::pair(a, b), std::pair(b, a)}) {
    if (op != Op::Xor && is_filled(one, decides)) return one;
    if (is_filled(one, yields)) return other;
  }
  return {};
}

/// Null if there is nothing simpler.
Value simpler(Expression& expression) {
  std::vector<Value>& operands = expression.operands;
  switch (expression.op) {
    case Op::Select: return simpler_selection(operands[0], operands[1], expression.width);
    case Op::Concat: {
      std::vector<Value> parts;
      for (const Value& part : operands) append_part(parts, part);
      operands = std::move(parts);
      return operands.size() == 1 ? operands[0] : nullptr;
    }
    case Op::SignExtend:
      return operands[0]->width >= expression.width ? resized(operands[0], expression.width)
                                                    : nullptr;
    case Op::Choose:
      if (const auto level = to_number(operands[0])) return operands[*level != 0 ? 1 : 2];
      return is_constant(operands[1]) && same_value(operands[1], operands[2]) ? operands[1]
                                                                              : nullptr;
    case Op::Not: return operands[0]->op == Op::Not ? operands[0]->operands[0] : nullptr;
    case Op::And:
    case Op::Or:
    case Op::Xor: return simpler_gate(expression.op, operands[0], operands[1]);
    default: return {};
  }
}

}  // namespace

Value make(Expression expression) {
  constexpr std::uint32_t kLargestSize = 1U << 30;
  if (Value result = folded(expression)) return result;
  if (Value result = simpler(expression)) return result;
  expression.size = 1;
  for (const Value& operand : expression.operands) {
    expression.size = std::min(expression.size + operand->size, kLargestSize);
  }
  return std::make_shared<const Expression>(std::move(expression));
}

Value remake(const Value& value, const std::function<Value(const Value&)>& operand) {
  if (value->operands.empty()) return value;
  Expression copy = *value;
  for (Value& part : copy.operands) part = operand(part);
  return copy.operands == value->operands ? value : make(std::move(copy));
}

Value constant(Bits bits, Position at) {
  const int width = static_cast<int>(bits.size());
  return make({Op::Constant, width, false, 0, {}, std::move(bits), at});
}

Value number(std::uint64_t value, int width) {
  Bits bits(width, '0');
  for (int bit = 0; bit < std::min(width, 64); ++bit)
    bits[bit] = (value >> bit & 1) != 0 ? '1' : '0';
  return constant(std::move(bits));
}

Value filled(char bit, int width) {
  return constant(Bits(width, bit));
}

Value select(const Value& from, int lsb, int width) {
  return make({Op::Select, width, false, 0, {from, number(lsb, 32)}});
}

Value concat(std::vector<Value> parts) {
  int width = 0;
  for (const Value& part : parts) width += part->width;
  return make({Op::Concat, width, false, 0, std::move(parts)});
}

Value resized(const Value& value, int width) {
  if (width == value->width) return value;
  if (width < value->width) return select(value, 0, width);
  return concat({value, filled('0', width - value->width)});
}

Value spread(const Value& bit, int width) {
  return make({Op::SignExtend, width, false, 0, {bit}});
}

Value choose(const Value& bit, const Value& high, const Value& low) {
  return make({Op::Choose, high->width, false, 0, {bit, high, low}});
}

Value invert(const Value& value) {
  return make({Op::Not, value->width, false, 0, {value}});
}

Value combine(Op op, const Value& left, const Value& right) {
  return make({op, op == Op::Equal || op == Op::Less ? 1 : left->width, false, 0, {left, right}});
}

Value any_high(const Value& value) {
  if (value->width == 1) return value;
  return invert(combine(Op::Equal, value, filled('0', value->width)));
}

std::optional<std::uint64_t> to_number(const Value& value) {
  return is_constant(value) ? to_number(value->text) : std::nullopt;
}

bool is_filled(const Value& value, char bit) {
  return is_constant(value) && value->text.find_first_not_of(bit) == Bits::npos;
}

bool same_value(const Value& a, const Value& b) {
  if (a->op == Op::Call || a->op == Op::Unknown) return false;
  return a == b || (a->op == b->op && a->width == b->width && a->is_signed == b->is_signed &&
                    a->net == b->net && a->text == b->text &&
                    std::equal(a->operands.begin(), a->operands.end(), b->operands.begin(),
                               b->operands.end(), same_value));
}

std::optional<Reference> reference_of(const Value& value) {
  const bool selects = value->op == Op::Select;
  const Expression& whole = selects ? *value->operands[0] : *value;
  if (whole.op != Op::Net && whole.op != Op::Word) return std::nullopt;
  static const Value zero = number(0, 32);
  return Reference{whole.net, whole.op == Op::Word ? whole.operands[0] : nullptr,
                   selects ? value->operands[1] : zero, value->width};
}

void visit(const Value& value, const std::function<void(const Value&)>& visitor) {
  visitor(value);
  for (const Value& operand : value->operands) visit(operand, visitor);
}

}  // namespace lcdsim::netlist
