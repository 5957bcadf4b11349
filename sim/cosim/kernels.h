#pragma once
#include <memory>

#include "sim/cosim/design/design.h"
#include "sim/cosim/design_request.h"

namespace lcdsim {

/// Reads the design with the kernel that suits its language and the request.
[[nodiscard]] std::unique_ptr<Design> open_design(const DesignRequest& request);

}  // namespace lcdsim
