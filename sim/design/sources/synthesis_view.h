#pragma once
#include <string>

namespace lcdsim {

/// Blanks what synthesis does not see, in Verilog or VHDL, keeping every line in its place: the
/// text between the comments `synthesis translate_off` and `translate_on`, however they are spelt,
/// and encrypted text.
[[nodiscard]] std::string without_simulation_code(std::string text);

}  // namespace lcdsim
