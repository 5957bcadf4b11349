#pragma once
#include "sim/cosim/kernel/kernel.h"

namespace lcdsim {

/// As choose_wiring. Where names do not settle the pins, it runs the design to see which outputs
/// carry an LCD's initialisation.
[[nodiscard]] Wiring wire_by_names_or_behaviour(const Design& design, const DesignRequest& request);

}  // namespace lcdsim
