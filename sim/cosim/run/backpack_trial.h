#pragma once
#include "sim/cosim/kernel/kernel.h"
#include "sim/cosim/run/script.h"

namespace lcdsim {

/// Wires a design to the module's own pins, or to a backpack. A board's serial bus may be for other
/// chips, so where other outputs could be the LCD's, the design is run to see whom it calls.
[[nodiscard]] Wiring wire_to_module_or_backpack(const Design& design, const DesignRequest& request,
                                                const Script& script);

}  // namespace lcdsim
