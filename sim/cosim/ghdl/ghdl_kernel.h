#pragma once
#include "sim/cosim/kernel/kernel.h"
#include "sim/design/sources/source_set.h"

namespace lcdsim {

/// Whether the files are VHDL. Error if only some are.
[[nodiscard]] bool is_vhdl(const SourceSet& sources);

/// A VHDL design, to be simulated in GHDL.
[[nodiscard]] std::unique_ptr<Design> open_ghdl_design(const SourceSet& sources,
                                                       const DesignRequest& request);

}  // namespace lcdsim
