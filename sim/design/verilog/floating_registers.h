#pragma once
#include "sim/design/verilog/outline.h"

namespace lcdsim {

/// Verilator's registers cannot hold Z. Each that is assigned it becomes a value, an enable and a
/// three-state buffer.
void split_floating_registers(const Tokens& tokens, const ModuleOutline& module,
                              SourceEdits& edits);

[[nodiscard]] bool has_floating_registers(const Tokens& tokens, const ModuleOutline& module);

}  // namespace lcdsim
