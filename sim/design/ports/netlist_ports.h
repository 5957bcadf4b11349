#pragma once
#include "sim/design/ports/interface.h"

namespace lcdsim {

/// The ports of a netlist, and the names of the signals behind them.
[[nodiscard]] DesignInterface interface_of(Netlist netlist);

}  // namespace lcdsim
