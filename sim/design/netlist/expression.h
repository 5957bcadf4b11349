#pragma once
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace lcdsim::netlist {

/// A place in the source. `file` counts in Netlist::files, and line 0 is nowhere.
struct Position {
  std::uint32_t file = 0;
  std::uint32_t line = 0;
  std::uint32_t column = 0;
};

using NetId = std::uint32_t;

/// One of '0', '1', 'z' and 'x' for each bit, least significant first. 'x' means not known: an x in
/// the source is read as 0.
using Bits = std::string;

/// Operands have the width of the result, unless a comment says otherwise.
enum class Op : std::uint8_t {
  Constant,    ///< `text` holds its Bits.
  Net,         ///< All of `net`.
  Word,        ///< Word [0] of the array `net`, counting from 0.
  Select,      ///< Bits of [0], from bit [1] upwards.
  Concat,      ///< Parts of any width, least significant first.
  SignExtend,  ///< Of something narrower.
  Choose,      ///< [1] if the bit [0] is high, else [2].
  Not,
  And,
  Or,
  Xor,
  Add,
  Subtract,
  Multiply,
  Divide,
  Modulo,
  ShiftLeft,  ///< By [1], which has any width.
  ShiftRight,
  Equal,  ///< One bit, from two operands of one width.
  Less,
  Resolve,  ///< The drivers of one wire, which may float.
  Weak,     ///< [0], but [1] wherever that floats.
  Formula,  ///< A rarer function. `text` spells it in Verilog, with {0}, {1}... for the operands.
  Call,     ///< Asks the simulator for `text`, such as "$random". It may have effects.
  Unknown,  ///< Could not be understood; `text` says what it is.
};

struct Expression;
using Value = std::shared_ptr<const Expression>;

/// A vector of bits, unsigned unless the operation is signed. A real number is its 64 bits.
struct Expression {
  Op op = Op::Constant;
  int width = 0;
  bool is_signed = false;  ///< Of Divide, Modulo, ShiftRight and Less.
  NetId net = 0;
  std::vector<Value> operands{};
  std::string text{};
  Position at{};
  std::uint32_t size = 1;  ///< How many nodes it takes to write out.
};

/// The only way to make a Value. It folds what is constant, and selections from what is joined.
[[nodiscard]] Value make(Expression expression);
/// The same operation on other operands.
[[nodiscard]] Value remake(const Value& value, const std::function<Value(const Value&)>& operand);

[[nodiscard]] Value constant(Bits bits, Position at = {});
[[nodiscard]] Value number(std::uint64_t value, int width);
[[nodiscard]] Value filled(char bit, int width);
[[nodiscard]] Value select(const Value& from, int lsb, int width);
[[nodiscard]] Value concat(std::vector<Value> parts);
/// Cuts it, or adds zeros.
[[nodiscard]] Value resized(const Value& value, int width);
/// One bit, on every bit of the result.
[[nodiscard]] Value spread(const Value& bit, int width);
[[nodiscard]] Value choose(const Value& bit, const Value& high, const Value& low);
[[nodiscard]] Value invert(const Value& value);
[[nodiscard]] Value combine(Op op, const Value& left, const Value& right);
/// One bit: whether any is high.
[[nodiscard]] Value any_high(const Value& value);

[[nodiscard]] std::optional<std::uint64_t> to_number(const Bits& bits);
/// Unset unless it is a constant of 0s and 1s that fits.
[[nodiscard]] std::optional<std::uint64_t> to_number(const Value& value);
[[nodiscard]] bool is_filled(const Value& value, char bit);
[[nodiscard]] bool same_value(const Value& a, const Value& b);

/// What an operation gives for operands that may be known only in part.
[[nodiscard]] Bits evaluate(const Expression& operation, const std::vector<Bits>& operands);

/// What a net, a word or a selection of one refers to.
struct Reference {
  NetId net = 0;
  Value word;  ///< Null unless the net is an array.
  Value lsb;
  int width = 0;
};
[[nodiscard]] std::optional<Reference> reference_of(const Value& value);

/// Visits `value` and all that it is made of, outermost first.
void visit(const Value& value, const std::function<void(const Value&)>& visitor);

}  // namespace lcdsim::netlist
