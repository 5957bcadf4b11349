#pragma once
#include <functional>

#include "sim/cosim/kernel/kernel.h"
#include "sim/design/sources/source_set.h"

namespace lcdsim {

[[nodiscard]] bool has_vhdl(const SourceSet& sources);

using VerilogKernel =
    std::function<std::unique_ptr<Design>(const SourceSet&, const DesignRequest&)>;

/// A design with VHDL in it. That is synthesised, and `kernel` is given the result as Verilog.
/// Where this is in doubt, or the request says so, GHDL simulates the design instead.
[[nodiscard]] std::unique_ptr<Design> open_vhdl_design(const SourceSet& sources,
                                                       const DesignRequest& request,
                                                       const VerilogKernel& kernel);

}  // namespace lcdsim
