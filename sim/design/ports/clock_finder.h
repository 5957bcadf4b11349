#pragma once
#include "sim/design/ports/wiring.h"

namespace lcdsim {

/// Error if no simulation can run at that frequency.
void check_clock_frequency(const ClockChoice& clock);

/// Adds the clocks that the user did not name by port. A frequency is never guessed.
void connect_found_clocks(const DesignInterface& design, const DesignRequest& request,
                          Wiring& wiring);

}  // namespace lcdsim
