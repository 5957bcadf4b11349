#include "sim/cosim/kernels.h"

#include "sim/cosim/ghdl/vhdl_route.h"
#include "sim/cosim/systemc/systemc_kernel.h"
#include "sim/cosim/verilator/direct_kernel.h"

namespace lcdsim {

std::unique_ptr<Design> open_design(const SourceSet& sources, const DesignRequest& request) {
  const VerilogKernel kernel =
      request.kernel == Kernel::SystemC ? open_systemc_design : open_direct_design;
  if (has_vhdl(sources)) return open_vhdl_design(sources, request, kernel);
  if (request.kernel == Kernel::Ghdl) throw Error(request.place, "the GHDL kernel runs only VHDL");
  return kernel(sources, request);
}

}  // namespace lcdsim
