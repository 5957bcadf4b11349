#pragma once
#include "sim/design/vhdl/outline.h"

namespace lcdsim::vhdl {

/// Where one branch gives a vector a constant and another assigns a part of it, GHDL 2's synthesis
/// takes the constant's bits from the wrong end. This passes each such value through the field of a
/// record, after which GHDL no longer treats it as a constant. False if there is none.
/// Untranslatable for a form of assignment that cannot be passed so.
bool hide_whole_constants(Outline& outline);

}  // namespace lcdsim::vhdl
