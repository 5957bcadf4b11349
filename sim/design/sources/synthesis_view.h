#pragma once
#include <string>

namespace lcdsim {

/// Blanks what lies between the comments `synthesis translate_off` and `translate_on`, in Verilog
/// or VHDL, keeping every line in its place.
[[nodiscard]] std::string without_simulation_code(std::string text);

}  // namespace lcdsim
