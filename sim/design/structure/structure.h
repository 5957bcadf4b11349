#pragma once
#include "sim/design/structure/clock_domains.h"
#include "sim/design/structure/enable_logic.h"
#include "sim/design/structure/start_up.h"

namespace lcdsim {

/// What a netlist says of faults that a simulation without delays cannot show. Most are only
/// suspicions, for runs to confirm.
struct Structure {
  std::vector<EnableLogic> enables;
  std::uint64_t divided_clock =
      0;  ///< The probe on the clock that makes E, if a register makes it.
  ClockDomains domains;
  SlowResetClocks reset_clocks;
  std::vector<Finding> misnamed_resets;
  std::vector<netlist::Span> unset_registers;
};

/// Empty for a design with no netlist. Gives the wiring the probes that the runs will need.
[[nodiscard]] Structure read_structure(const DesignInterface& design, Wiring& wiring);

}  // namespace lcdsim
