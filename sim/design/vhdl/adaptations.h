#pragma once
#include "sim/design/vhdl/outline.h"

namespace lcdsim::vhdl {

// What lcdsim changes in its own copy of the source, so that GHDL treats it as an FPGA tool does.

struct MergedLibraries {
  std::set<std::string> names;
  /// The packages that are neither in the files nor known to lcdsim, with where each is first used.
  std::map<std::string, Place> missing_packages;
};

/// Puts all the user's libraries into `work`. Other packages become lcdsim_vendor, as a design may
/// well use nothing from them.
MergedLibraries merge_libraries(Outline& outline);

/// Reads `u : work.counter port map` as Quartus does, as if it said `entity`. After
/// merge_libraries.
void name_entities(Outline& outline);

/// Gives signals, variables and outputs that have no initial value the zero that an FPGA's
/// registers power up with. Returns whether there were any.
bool start_at_zero(Outline& outline);

}  // namespace lcdsim::vhdl
