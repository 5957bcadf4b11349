#pragma once
#include "sim/design/ports/interface.h"
#include "sim/design/vhdl/outline.h"

namespace lcdsim::vhdl {

/// Which inputs the top uses as clocks and resets, itself or through the entities that it holds.
[[nodiscard]] std::vector<InputUse> find_input_uses(const Outline& outline, const Entity& top,
                                                    const DesignInterface& design);

}  // namespace lcdsim::vhdl
