#pragma once
#include "sim/cosim/kernel/kernel.h"
#include "sim/design/sources/source_set.h"

namespace lcdsim {

/// A Verilog design, to be run as a `verilator --sc` module by the SystemC kernel.
[[nodiscard]] std::unique_ptr<Design> open_systemc_design(const SourceSet& sources,
                                                          const DesignRequest& request);

}  // namespace lcdsim
