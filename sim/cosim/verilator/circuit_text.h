#pragma once
#include <string>

#include "sim/cosim/verilator/circuit.h"

namespace lcdsim {

/// The circuit as the flat Verilog module lcdsim_top, in which net 12 is called n12. The nets that
/// it shows also have their own names, in scopes like the design's.
[[nodiscard]] std::string circuit_text(const Circuit& circuit);

}  // namespace lcdsim
