#include "sim/cosim/kernels.h"

#include "sim/cosim/ghdl/ghdl_kernel.h"
#include "sim/cosim/systemc/systemc_kernel.h"
#include "sim/cosim/verilator/direct_kernel.h"

namespace lcdsim {

std::unique_ptr<Design> open_design(const SourceSet& sources, const DesignRequest& request) {
  if (is_vhdl(sources)) return open_ghdl_design(sources, request);
  if (request.kernel == Kernel::Ghdl) throw Error(request.place, "the GHDL kernel runs only VHDL");
  if (request.kernel == Kernel::SystemC) return open_systemc_design(sources, request);
  return open_direct_design(sources, request);
}

}  // namespace lcdsim
