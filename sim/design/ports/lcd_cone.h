#pragma once
#include <vector>

#include "lcdsim/finding.h"
#include "sim/design/netlist/cone.h"
#include "sim/design/ports/wiring.h"

namespace lcdsim {

/// All that can affect the LCD's pins, or anything else that a wiring watches. The design must have
/// a netlist.
class LcdCone {
 public:
  LcdCone(const DesignInterface& design, const Wiring& wiring);

  /// Error, with the line, if it holds code that lcdsim cannot follow or that Verilator refused.
  void check() const;
  /// An error for each of its nets that has two drivers, and a warning for each that has none.
  [[nodiscard]] std::vector<Finding> driver_faults() const;
  /// Names the blocks that are missing, and cannot reach it.
  [[nodiscard]] std::vector<SetupNote> blocks_left_out() const;

  /// What the design drives on a bit of a port.
  [[nodiscard]] netlist::Value driven(SignalBit bit) const;
  /// Where a bit of a port comes in.
  [[nodiscard]] netlist::Span input(SignalBit bit) const;

  const Netlist& netlist;
  const netlist::DriverIndex index;
  netlist::Cone cone;
};

}  // namespace lcdsim
