#pragma once
#include <memory>

#include "sim/cosim/kernel/kernel.h"
#include "sim/design/sources/source_set.h"

namespace lcdsim {

/// Reads the design with the kernel that suits its language and the request.
[[nodiscard]] std::unique_ptr<Design> open_design(const SourceSet& sources,
                                                  const DesignRequest& request);

}  // namespace lcdsim
