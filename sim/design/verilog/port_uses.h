#pragma once
#include "sim/design/ports/interface.h"
#include "sim/design/verilog/outline.h"

namespace lcdsim {

/// Follows each input through plain wires, inverters and instances, to the blocks that it clocks or
/// resets. What goes through any other logic is not followed.
[[nodiscard]] std::vector<InputUse> find_input_uses(const Tokens& tokens, const Outline& outline,
                                                    const DesignInterface& design);

[[nodiscard]] std::vector<InnerName> find_inner_names(const Tokens& tokens,
                                                      const ModuleOutline& top,
                                                      const DesignInterface& design);

}  // namespace lcdsim
