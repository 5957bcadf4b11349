#pragma once
#include "sim/design/ports/lcd_cone.h"

namespace lcdsim {

/// Clocks made on the chip, which a reset must wait for to take effect.
struct SlowResetClocks {
  std::uint64_t probes = 0;
  bool matter = false;  ///< The reset gives their registers other values than power-up does.
};

/// Adds to the wiring's probes.
[[nodiscard]] SlowResetClocks find_slow_reset_clocks(const LcdCone& lcd, Wiring& wiring);

/// A warning for each reset whose name says one level while the code uses the other.
[[nodiscard]] std::vector<Finding> misnamed_resets(const DesignInterface& design,
                                                   const LcdCone& lcd, const Wiring& wiring);

/// The registers of the cone that the source gives no initial value. Memories are left out.
[[nodiscard]] std::vector<netlist::Span> registers_without_initial_value(const LcdCone& lcd);

}  // namespace lcdsim
