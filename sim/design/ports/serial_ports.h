#pragma once
#include "sim/design/ports/interface.h"
#include "sim/pins/serial_pins.h"

namespace lcdsim {

/// A backpack's lines among the ports, by their names or else by the names of the signals just
/// behind them. Error if `search` asks for a bus that is not there.
[[nodiscard]] std::optional<PinMap> find_serial_ports(const DesignInterface& design,
                                                      SerialSearch search);

}  // namespace lcdsim
