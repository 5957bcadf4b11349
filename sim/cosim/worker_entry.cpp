#include "sim/cosim/worker_entry.h"

#include "sim/cosim/run/worker.h"
#include "sim/cosim/verilator/loaded_design.h"

namespace lcdsim {

void serve_if_worker(const std::vector<std::string>& arguments) {
  if (arguments.empty() || arguments[0] != kWorkerArgument) return;
  be_worker({arguments.begin() + 1, arguments.end()}, unpack_loadable_model);
}

}  // namespace lcdsim
