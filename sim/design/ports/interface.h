#pragma once
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "lcdsim/pins.h"
#include "sim/design/netlist/netlist.h"
#include "sim/design/sources/project_facts.h"
#include "sim/pins/signal_list.h"
#include "sim/support/setup_note.h"

namespace lcdsim {

/// A port of the top module. A SignalBit is a place in DesignInterface::ports and an offset.
struct Port {
  SignalInfo signal;
  Direction direction = Direction::In;
  std::optional<Level> constant{};  ///< Of an output of one bit that can never change.
  bool of_block = false;            ///< An output of a missing block, named INSTANCE.PORT.

  [[nodiscard]] const std::string& name() const { return signal.name; }
  [[nodiscard]] int width() const { return signal.width(); }
};

/// What the source does with one input bit.
struct InputUse {
  SignalBit bit{};
  bool unused = false;  ///< It cannot reach the LCD.
  bool clock = false;
  bool makes_enable = false;  ///< It clocks E, perhaps through dividers and PLLs.
  bool asynchronous_reset = false;
  bool named_reset_inside = false;
  std::optional<bool> resets_when_high;  ///< If it does reset, and the code shows at which level.
};

/// A signal just inside the top module that is wired straight to ports.
struct InnerName {
  std::string name;
  std::vector<SignalBit> bits;  ///< Least significant first.
};

/// What a design looks like from outside. Only `top` and `ports` are needed; the rest sharpens
/// detection where a kernel can tell.
struct DesignInterface {
  std::string top;
  std::vector<Port> ports;
  std::shared_ptr<const Netlist> netlist;  ///< Its ports are these, in order.
  ProjectFacts project;
  std::vector<InputUse> uses;  ///< Only where there is no netlist to ask.
  std::vector<InnerName> inner_names;
  bool has_oscillator = false;
  std::vector<SetupNote> notes;  ///< For the report.
  std::string lint;

  /// The bits that `text` names, most significant first: a port, bit or slice.
  [[nodiscard]] std::vector<SignalBit> select(const std::string& text, const Place& place) const;
  /// The same, for bits that can be driven from outside.
  [[nodiscard]] std::vector<SignalBit> select_inputs(const std::string& text,
                                                     const Place& place) const;
  [[nodiscard]] std::string name_of(const std::vector<SignalBit>& bits) const;
  [[nodiscard]] std::vector<SignalInfo> signals() const;
  /// Every bit of every input, leaving out inouts.
  [[nodiscard]] std::vector<SignalBit> input_bits() const;
};

[[nodiscard]] inline bool same_bit(SignalBit a, SignalBit b) {
  return a.signal == b.signal && a.offset == b.offset;
}

}  // namespace lcdsim
