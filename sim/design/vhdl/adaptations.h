#pragma once
#include "sim/design/vhdl/outline.h"

namespace lcdsim::vhdl {

// What lcdsim changes in its own copy of the source, so that GHDL treats it as an FPGA tool does.

/// Puts all the user's libraries into `work`. Vendors' packages become lcdsim_vendor.
/// Returns the names of the libraries.
std::set<std::string> merge_libraries(Outline& outline);

/// Reads `u : work.counter port map` as Quartus does, as if it said `entity`. After
/// merge_libraries.
void name_entities(Outline& outline);

/// Gives signals, variables and outputs that have no initial value the zero that an FPGA's
/// registers power up with. Returns whether there were any.
bool start_at_zero(Outline& outline);

}  // namespace lcdsim::vhdl
