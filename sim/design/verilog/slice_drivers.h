#pragma once
#include "sim/design/verilog/outline.h"

namespace lcdsim {

/// Verilator takes a plain driver of part of a three-state vector to drive all of it, with zeros.
/// It is right about a three-state driver, so each gets a three-state wire of its own between.
void confine_slice_drivers(const Tokens& tokens, const Outline& outline,
                           const ModuleOutline& module, SourceEdits& edits);

}  // namespace lcdsim
