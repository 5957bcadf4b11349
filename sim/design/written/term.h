#pragma once
#include "sim/design/written/library.h"
#include "sim/design/written/literal.h"

namespace lcdsim::written {

/// New counts for some literals.
using Changes = std::map<Spot, std::uint64_t>;

/// A constant expression, with its names and macros followed down to the literals.
struct Term {
  enum class Kind : std::uint8_t {
    Literal,
    Fixed,      ///< A unit of time, or a value from the command line.
    Named,      ///< Its one operand is the value of `declaration`.
    Operation,  ///< An operator or a function, by `name`.
  };
  Kind kind = Kind::Operation;
  /// Of a literal, the names and macros that it was reached through, with a blank before each.
  std::string name{};
  std::vector<Term> operands{};
  Spot spot{};
  std::optional<written::Literal> literal{};
  Number fixed = 0;
  const Declaration* declaration = nullptr;

  /// Unset for a division by zero and the like. Nothing is cut to a width.
  [[nodiscard]] std::optional<Number> value(const Changes& changes = {}) const;
};

/// An expression where it stands.
struct Constant {
  Range words;
  Term term;
};

/// What limits the values of a type.
struct Capacity {
  Term top;           ///< The highest index or the highest value.
  bool counts_bits;   ///< Then `top` is an index,
  Number lowest = 0;  ///< and this is the lowest.
};

/// Reads constants as they are within one instance.
class TermReader {
 public:
  /// `parameters` are those given to the top from outside.
  TermReader(const Library& library, std::vector<std::string> instances,
             std::vector<Assignment> parameters = {});

  [[nodiscard]] const Library& library() const { return library_; }
  /// Unset unless all of it is constant, and of a form that lcdsim can work out.
  [[nodiscard]] std::optional<Term> read(Range words) const;
  /// The operands among `words` that are constant as a whole: 16 in `a < 16`, but not in `a + 16`.
  [[nodiscard]] std::vector<Constant> constants_in(Range words) const;
  /// Unset if the declaration sets no limit that can be read.
  [[nodiscard]] std::optional<Capacity> capacity_of(const Declaration& declaration) const;

 private:
  friend class TermParser;

  const Library& library_;
  std::vector<std::string> instances_;
  std::vector<Assignment> parameters_;
};

}  // namespace lcdsim::written
