#pragma once
#include <memory>

#include "sim/cosim/kernel/kernel.h"
#include "sim/cosim/verilator/model_build.h"
#include "sim/design/sources/source_set.h"

namespace lcdsim {

/// A Verilog design, to be run by Verilator in a plain loop.
[[nodiscard]] std::unique_ptr<Design> open_direct_design(const SourceSet& sources,
                                                         const DesignRequest& request);

/// The same with another recipe's driver. `notes` go into the report.
[[nodiscard]] std::unique_ptr<Design> open_verilated_design(const SourceSet& sources,
                                                            const DesignRequest& request,
                                                            ModelRecipe recipe,
                                                            const std::vector<SetupNote>& notes);

}  // namespace lcdsim
