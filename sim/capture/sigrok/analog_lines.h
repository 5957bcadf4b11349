#pragma once
#include "sim/capture/io/stream.h"

namespace lcdsim::capture {

// sigrok-cli 0.7 cannot put analog samples into a VCD. It prints them before, among and after the
// dump's own lines, with no times, as in "A0: -1.25 V DC".

/// Whether a text that starts with `top` is such output.
[[nodiscard]] bool is_sigrok_dump(std::string_view top);

/// The dump alone. The other lines are left empty, so that the rest keep their numbers.
[[nodiscard]] Stream without_analog_lines(Stream text);

}  // namespace lcdsim::capture
