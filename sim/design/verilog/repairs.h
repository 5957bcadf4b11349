#pragma once
#include <string>
#include <string_view>

namespace lcdsim {

/// Rewrites what Verilator would run differently from an FPGA, keeping every line in its place:
///  - An asynchronous reset that is active from power-up acts at once, though it has no edge. It
///    gets one from the macro LCDSIM_POWERED, which must go from 0 to 1 at time zero.
///  - A list of levels to wait for becomes `@(*)`, unless the block would then wake itself.
///  - A register that is assigned Z becomes a value, an enable and a three-state buffer.
///  - A driver of part of a three-state vector leaves the rest alone.
[[nodiscard]] std::string repair_for_verilator(std::string_view text);

/// Whether any net of the design could be Z.
[[nodiscard]] bool may_float(std::string_view text);

}  // namespace lcdsim
