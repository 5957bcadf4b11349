#pragma once
#include "sim/design/ports/wiring.h"

namespace lcdsim {

/// Error if no simulation can run at that frequency.
void check_clock_frequency(const ClockChoice& clock);

/// Adds the clocks that the user did not name by port, as far as a flag, the project or a name
/// gives their frequency: that is never guessed. Returns those that the LCD needs and that are
/// still open.
[[nodiscard]] std::vector<SignalBit> connect_found_clocks(const DesignInterface& design,
                                                          const DesignRequest& request,
                                                          Wiring& wiring);

}  // namespace lcdsim
