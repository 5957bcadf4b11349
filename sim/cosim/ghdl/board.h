#pragma once
#include <optional>

#include "sim/design/ports/wiring.h"
#include "sim/design/vhdl/generics.h"

namespace lcdsim::vhdl {

/// A port of the top, with what only elaboration can tell about it.
struct BoardPort {
  enum class Shape : std::uint8_t { Scalar, Vector, Integer, Other };

  const InterfaceItem* source = nullptr;
  Shape shape = Shape::Other;
  Port port;                          ///< Unless the shape is Other.
  std::size_t slot = 0;               ///< Of its rightmost bit in the Exchange.
  std::string first_value;            ///< In binary digits. An input's default, if it has one.
  std::optional<std::int64_t> least;  ///< Of an integer.
};

/// The entities that lcdsim puts around a top. They repeat its generics as constants and its ports
/// as signals, so that any type and any width that depends on a generic comes out right.
class Board {
 public:
  Board(const Entity& top, std::vector<GenericValue> generics);

  /// Entity lcdsim_trial holds the design, to be elaborated only. Entity lcdsim_shapes holds just
  /// the signals, whose VCD goes to `learn_shapes`.
  [[nodiscard]] std::string probe_text() const;
  void learn_shapes(const std::string& vcd);
  /// Entity lcdsim_bounds, whose VCD goes to `learn_bounds`. Empty if no port is an integer.
  [[nodiscard]] std::string bounds_text() const;
  void learn_bounds(const std::string& vcd);

  [[nodiscard]] const Entity& top() const { return top_; }
  [[nodiscard]] const std::vector<BoardPort>& ports() const { return ports_; }
  /// The ports that can be wired, in order. The others are left at their defaults.
  [[nodiscard]] std::vector<BoardPort> wired_ports() const;
  [[nodiscard]] std::vector<SetupNote> notes() const;

  /// Entity lcdsim_board, which runs the design through link/lcdsim_link.vhd.
  [[nodiscard]] std::string board_text(const Wiring& wiring) const;

 private:
  [[nodiscard]] std::string entity(const std::string& name, const std::string& clauses,
                                   const std::string& declarations,
                                   const std::string& statements) const;
  [[nodiscard]] std::string instance(const std::vector<std::string>& associations) const;

  const Entity& top_;
  std::vector<GenericValue> generics_;
  std::vector<BoardPort> ports_;
};

}  // namespace lcdsim::vhdl
