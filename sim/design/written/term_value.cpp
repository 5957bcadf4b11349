#include <algorithm>
#include <cmath>

#include "sim/design/written/term.h"

namespace lcdsim::written {
namespace {

struct Quantity {
  Number value;
  bool whole;
};

/// A real number such as 0.3 / 0.1 must not fall short of 3 by an error of rounding.
Number settled(Number value) {
  return std::abs(value - std::round(value)) < 1e-9L ? std::round(value) : value;
}

std::optional<Quantity> apply_function(const std::string& name, const Quantity& a) {
  if (name == "-") return Quantity{-a.value, a.whole};
  if (name == "real" || name == "$itor") return Quantity{a.value, false};
  if (name == "ceil" || name == "$ceil") return Quantity{std::ceil(settled(a.value)), false};
  if (name == "floor" || name == "$floor") return Quantity{std::floor(settled(a.value)), false};
  if (name == "log2") return Quantity{std::log2(a.value), false};
  if (name == "$rtoi") return Quantity{std::trunc(settled(a.value)), true};
  if (name == "$clog2") return Quantity{a.value < 2 ? 0 : Number(bits_for(a.value - 1)), true};
  return Quantity{std::round(a.value), true};  // The conversions.
}

std::optional<Quantity> apply_operator(const std::string& name, const Quantity& a,
                                       const Quantity& b) {
  const bool whole = a.whole && b.whole;
  if (name == "+") return Quantity{a.value + b.value, whole};
  if (name == "-") return Quantity{a.value - b.value, whole};
  if (name == "*") return Quantity{a.value * b.value, whole};
  if (name == "**") return Quantity{std::pow(a.value, b.value), whole};
  if (name == "<<") return Quantity{a.value * std::exp2(b.value), true};
  if (name == ">>") return Quantity{std::floor(a.value / std::exp2(b.value)), true};
  if (name == "sized") return Quantity{std::round(a.value), true};
  if (b.value == 0) return std::nullopt;
  if (name != "/") return Quantity{std::fmod(a.value, b.value), whole};
  return Quantity{whole ? std::trunc(a.value / b.value) : a.value / b.value, whole};
}

bool is_declared_real(const Declaration& declaration) {
  const Range& type = declaration.type;
  return !type.empty() && type.back().is_any({"real", "realtime", "parameter", "localparam"});
}

std::optional<Quantity> quantity_of(const Term& term, const Changes& changes) {
  if (term.kind == Term::Kind::Fixed) return Quantity{term.fixed, true};
  if (term.literal) {
    const auto changed = changes.find(term.spot);
    const std::uint64_t count = changed == changes.end() ? term.literal->count() : changed->second;
    return Quantity{term.literal->value_of(count), term.literal->is_whole()};
  }
  std::vector<Quantity> operands;
  for (const Term& operand : term.operands) {
    const std::optional<Quantity> known = quantity_of(operand, changes);
    if (!known || !std::isfinite(known->value)) return std::nullopt;
    operands.push_back(*known);
  }
  if (term.kind == Term::Kind::Named && is_declared_real(*term.declaration)) return operands[0];
  return operands.size() == 1 ? apply_function(term.name, operands[0])
                              : apply_operator(term.name, operands[0], operands[1]);
}

}  // namespace

std::optional<Number> Term::value(const Changes& changes) const {
  const std::optional<Quantity> quantity = quantity_of(*this, changes);
  if (!quantity || !std::isfinite(quantity->value)) return std::nullopt;
  return std::round(quantity->value);
}

}  // namespace lcdsim::written
