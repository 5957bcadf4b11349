#include "sim/cosim/kernels.h"

#include "sim/cosim/design/source_set.h"
#include "sim/cosim/verilator/direct_kernel.h"

namespace lcdsim {

std::unique_ptr<Design> open_design(const DesignRequest& request) {
  const SourceSet sources = gather_sources(request);
  if (request.kernel == Kernel::SystemC) {
    throw Error(request.place, "this build has no SystemC kernel");
  }
  return open_direct_design(sources, request);
}

}  // namespace lcdsim
