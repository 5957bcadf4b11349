#pragma once
#include <string>

#include "lcdsim/screen.h"

namespace lcdsim {

/// The bytes of a PNG that shows every dot of `screen`, in the proportions and colours of `glass`.
/// A cell that a recording never wrote is chequered.
[[nodiscard]] std::string glass_png(const Screen& screen, const Glass& glass);

}  // namespace lcdsim
