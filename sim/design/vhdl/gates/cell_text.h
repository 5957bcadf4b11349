#pragma once
#include <functional>
#include <string_view>

#include "sim/design/vhdl/gates/gate_module.h"

namespace lcdsim::vhdl {

/// Unknown bits become 0, as they do in a Verilog design.
[[nodiscard]] std::string literal_text(std::string_view bits);
[[nodiscard]] std::string string_text(std::string_view text);
/// Eight binary digits to a character.
[[nodiscard]] std::string characters_of(std::string_view bits);

/// Writes the cells that keep no state as Verilog expressions.
class CellText {
 public:
  /// `wire` gives the name of a vector [width - 1:0] that holds a net.
  CellText(const GateModule& module, std::function<std::string(NetId)> wire)
      : module_(module), wire_(std::move(wire)) {}

  /// Untranslatable for a kind that is not known to be written right.
  [[nodiscard]] std::string expression(const Cell& cell) const;
  /// A literal, a name, or slices of names.
  [[nodiscard]] std::string operand(NetId net) const;
  [[nodiscard]] std::string slice(const Piece& piece) const;

 private:
  [[nodiscard]] std::string bit(NetId net, int offset) const;
  [[nodiscard]] std::string one_of_many(const Cell& cell, std::size_t first, std::size_t end) const;
  /// How many of the net's low bits can be other than zero.
  [[nodiscard]] int used_bits(NetId net, int depth = 0) const;

  const GateModule& module_;
  std::function<std::string(NetId)> wire_;
};

}  // namespace lcdsim::vhdl
