#include <algorithm>

#include "sim/design/netlist/expression.h"

namespace lcdsim::netlist {

namespace {

bool is_level(char bit) {
  return bit == '0' || bit == '1';
}

char gate_output(Op op, char a, char b) {
  if (op == Op::Weak) return a == 'z' ? b : a;
  if (op == Op::Resolve) return a == 'z' ? b : b == 'z' || a == b ? a : 'x';
  if (op == Op::Choose) return a == b ? a : 'x';
  if (op == Op::And && (a == '0' || b == '0')) return '0';
  if (op == Op::Or && (a == '1' || b == '1')) return '1';
  if (!is_level(a) || !is_level(b)) return 'x';
  if (op == Op::Xor) return a == b ? '0' : '1';
  return a;
}

Bits bit_by_bit(Op op, Bits a, const Bits& b) {
  for (std::size_t bit = 0; bit < a.size(); ++bit) a[bit] = gate_output(op, a[bit], b[bit]);
  return a;
}

Bits equality_of(const Bits& a, const Bits& b) {
  const Bits differences = bit_by_bit(Op::Xor, a, b);
  if (differences.find('1') != Bits::npos) return "0";
  return differences.find('x') == Bits::npos ? "1" : "x";
}

Bits bits_from(const Bits& from, std::uint64_t lsb, int width, char beyond) {
  Bits bits = lsb < from.size() ? from.substr(lsb, width) : "";
  bits.resize(width, beyond);
  return bits;
}

std::int64_t with_sign(std::uint64_t value, std::size_t width) {
  return static_cast<std::int64_t>(value << (64 - width)) >> (64 - width);
}

std::optional<std::uint64_t> arithmetic(const Expression& operation, const Bits& left,
                                        const Bits& right) {
  const std::optional<std::uint64_t> a = to_number(left);
  const std::optional<std::uint64_t> b = to_number(right);
  if (!a || !b || left.size() > 64) return std::nullopt;
  const std::int64_t signed_a = with_sign(*a, left.size());
  const std::int64_t signed_b = with_sign(*b, left.size());
  const bool negative = operation.is_signed && (signed_a < 0 || signed_b < 0);
  switch (operation.op) {
    case Op::Add: return *a + *b;
    case Op::Subtract: return *a - *b;
    case Op::Multiply: return *a * *b;
    case Op::Less: return negative ? signed_a < signed_b : *a < *b;
    default: break;
  }
  if (*b == 0 || negative) return std::nullopt;
  return operation.op == Op::Divide ? *a / *b : *a % *b;
}

}  // namespace

std::optional<std::uint64_t> to_number(const Bits& bits) {
  std::uint64_t value = 0;
  for (std::size_t bit = 0; bit < bits.size(); ++bit) {
    if (bits[bit] == '0') continue;
    if (bits[bit] != '1' || bit >= 64) return std::nullopt;
    value |= std::uint64_t{1} << bit;
  }
  return value;
}

Bits evaluate(const Expression& operation, const std::vector<Bits>& operands) {
  const int width = operation.width;
  switch (operation.op) {
    case Op::Constant: return operation.text;
    case Op::Concat: {
      Bits bits;
      for (const Bits& part : operands) bits += part;
      return bits;
    }
    case Op::SignExtend: return bits_from(operands[0], 0, width, operands[0].back());
    case Op::Choose:
      if (is_level(operands[0][0])) return operands[operands[0] == "1" ? 1 : 2];
      return bit_by_bit(Op::Choose, operands[1], operands[2]);
    case Op::Not: return bit_by_bit(Op::Xor, operands[0], Bits(width, '1'));
    case Op::And:
    case Op::Or:
    case Op::Xor:
    case Op::Resolve:
    case Op::Weak: return bit_by_bit(operation.op, operands[0], operands[1]);
    case Op::Equal: return equality_of(operands[0], operands[1]);
    case Op::Select:
    case Op::ShiftRight:
      if (const auto lsb = to_number(operands[1])) {
        return bits_from(operands[0], *lsb, width, operation.is_signed ? operands[0].back() : '0');
      }
      break;
    case Op::ShiftLeft:
      if (const auto by = to_number(operands[1])) {
        return (Bits(std::min<std::uint64_t>(*by, width), '0') + operands[0]).substr(0, width);
      }
      break;
    case Op::Add:
    case Op::Subtract:
    case Op::Multiply:
    case Op::Divide:
    case Op::Modulo:
    case Op::Less:
      if (const auto result = arithmetic(operation, operands[0], operands[1])) {
        return number(*result, width)->text;
      }
      break;
    default: break;
  }
  Bits unknown(width, 'x');
  return unknown;
}

}  // namespace lcdsim::netlist
