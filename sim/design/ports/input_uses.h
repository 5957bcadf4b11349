#pragma once
#include "sim/design/ports/lcd_cone.h"

namespace lcdsim {

/// What the cone does with each input bit: whether it is a clock or a reset, through any wires,
/// gates and synchronisers.
[[nodiscard]] std::vector<InputUse> find_input_uses(const DesignInterface& design,
                                                    const LcdCone& lcd, const Wiring& wiring);

}  // namespace lcdsim
