#pragma once
#include "sim/design/ports/wiring.h"

namespace lcdsim {

/// Error, with one line of flags to paste, if the LCD needs any of `clocks`, whose frequency is not
/// known, or an output of a missing block that `wiring` does not supply.
void ask_open_questions(const DesignInterface& design, const DesignRequest& request,
                        const Wiring& wiring, const std::vector<SignalBit>& clocks);

}  // namespace lcdsim
