#pragma once
#include "sim/design/vhdl/gates/gate_module.h"

namespace lcdsim::vhdl {

/// The module in Verilog. Each statement follows a `line directive with its place in the VHDL,
/// whose file names must be fit for that.
[[nodiscard]] std::string write_verilog(const GateModule& module);

[[nodiscard]] std::string line_directive(const Place& place);
/// A name that no keyword can be taken for.
[[nodiscard]] std::string escaped(const std::string& name);

}  // namespace lcdsim::vhdl
