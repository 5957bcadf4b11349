#pragma once
#include <string>

#include "lcdsim/screen.h"
#include "sim/output/text/style.h"

namespace lcdsim {

/// The screen in a frame, with `caption` beside it: characters, or with `dots` every dot.
[[nodiscard]] std::string framed_screen(const Screen& screen, const std::string& caption,
                                        const Style& style, bool dots = false);

}  // namespace lcdsim
