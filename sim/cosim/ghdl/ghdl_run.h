#pragma once
#include "sim/cosim/ghdl/board.h"
#include "sim/cosim/ghdl/ghdl.h"

namespace lcdsim::vhdl {

/// Runs the design on `board` in GHDL, in a process for each run. `ghdl` must outlive the model.
[[nodiscard]] std::unique_ptr<CompiledDesign> ghdl_model(const Ghdl& ghdl, const Board& board,
                                                         const Wiring& wiring);

}  // namespace lcdsim::vhdl
