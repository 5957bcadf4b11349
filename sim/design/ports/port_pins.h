#pragma once
#include "sim/design/ports/interface.h"
#include "sim/pins/pin_map.h"

namespace lcdsim {

/// The LCD pins among the ports that can drive them, by their names or else by the names of the
/// signals just behind them.
[[nodiscard]] PinMap find_port_pins(const DesignInterface& design,
                                    const std::vector<PinChoice>& choices);

}  // namespace lcdsim
