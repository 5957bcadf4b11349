#pragma once
#include <memory>

#include "sim/cosim/design/design.h"
#include "sim/cosim/design/source_set.h"

namespace lcdsim {

/// A Verilog design, to be run by Verilator in a plain loop.
[[nodiscard]] std::unique_ptr<Design> open_direct_design(const SourceSet& sources,
                                                         const DesignRequest& request);

}  // namespace lcdsim
