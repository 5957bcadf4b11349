#pragma once
#include <memory>

#include "sim/cosim/kernel/kernel.h"
#include "sim/design/sources/design_request.h"

namespace lcdsim {

/// Reads the design with the kernel that suits its language and the request.
[[nodiscard]] std::unique_ptr<Design> open_design(const DesignRequest& request);

}  // namespace lcdsim
