#pragma once
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "sim/design/ports/interface.h"
#include "sim/support/error.h"
#include "sim/support/text.h"

namespace lcdsim::vhdl {

// The netlist that GHDL's synthesis makes of a design. Its cells are defined in GHDL's
// netlists-gates.ads.

using NetId = std::uint32_t;
inline constexpr NetId kNoNet = 0;
/// The name of the constants by which GHDL says that it knows of no value.
inline constexpr const char* kUnknownName = "$const_X";

/// The design is legal, but cannot be turned into Verilog that is known to behave as it does.
class Untranslatable : public Error {
 public:
  using Error::Error;
};

struct Generic {
  enum class Type : std::uint8_t { Bits, Integer, Real, Text };
  std::string name;
  Type type = Type::Bits;
  std::string literal;  ///< In Verilog. Empty for a vector of no bits.
};

struct Cell {
  std::string kind;  ///< Such as "$add", or the module of an instance. Any constant is "$const".
  std::string name;  ///< Of a signal, a variable or an instance.
  Place place;
  std::vector<NetId> inputs;
  std::vector<NetId> outputs;
  std::vector<std::uint32_t> parameters;
  /// A constant's or an initial value's 0, 1, x and z from the left; an assertion's message.
  std::string text;

  // Of an instance. A port or a generic with no name is left out.
  std::map<NetId, std::string> output_names;
  std::vector<std::string> input_names;
  std::vector<Generic> generics;

  /// Its name without the blocks and processes around it.
  [[nodiscard]] std::string own_name() const { return to_lower(name.substr(name.rfind('$') + 1)); }
  [[nodiscard]] bool is_instance() const { return kind[0] != '$'; }
  [[nodiscard]] bool is_register() const { return kind == "$dff" || kind == "$adff"; }
  [[nodiscard]] bool is_wiring() const {
    return kind == "$const" || kind == "$concat" || kind == "$extract";
  }
  /// Whether input `index` reaches the output as it is, if at all.
  [[nodiscard]] bool passes(std::size_t index) const;
};

struct GatePort {
  std::string name;
  Direction direction = Direction::In;
  NetId net = kNoNet;  ///< For an output, that of a $signal; for an inout, that of an $inout.
  int left = 0;
  int right = 0;
};

/// One entity with one set of generics.
struct GateModule {
  std::string name;
  Place place;
  std::vector<GatePort> ports;
  std::vector<Cell> cells;
  std::map<NetId, int> widths;
  std::map<NetId, std::size_t> drivers;  ///< Places in `cells`. Inputs have none.
  std::set<NetId> bidirectional;         ///< Those outputs of instances that are inouts.

  [[nodiscard]] int width(NetId net) const { return net == kNoNet ? 0 : widths.at(net); }
  /// A cell of the kind "$input" if there is none. Good until a cell is added.
  [[nodiscard]] const Cell& driver(NetId net) const;
  [[nodiscard]] Cell& cell_of(NetId net) { return cells[drivers.at(net)]; }
  [[nodiscard]] std::optional<std::string> constant(NetId net) const;
  /// Whether each cell matters to a port, an instance or an assertion.
  [[nodiscard]] std::vector<bool> live_cells() const;

  NetId add_net(int width);
  void add(Cell cell);
  /// Adds a cell with one new output, and returns that.
  NetId add(const std::string& kind, std::vector<NetId> inputs, int width, const Place& place);
  NetId add_constant(std::string bits);
};

/// A run of a net's bits.
struct Piece {
  NetId net = kNoNet;
  int offset = 0;  ///< In `net`.
  int width = 0;
  int at = 0;  ///< In the whole that it is a piece of.
};

/// What a net is put together of, seen through concatenations and slices, from the right.
[[nodiscard]] std::vector<Piece> pieces_of(const GateModule& module, NetId net);

[[nodiscard]] std::string binary_digits(std::int64_t value, int width);

}  // namespace lcdsim::vhdl
