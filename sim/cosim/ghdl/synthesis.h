#pragma once
#include "sim/cosim/ghdl/ghdl_kernel.h"
#include "sim/design/vhdl/gates/gate_module.h"

namespace lcdsim::vhdl {

struct Synthesised {
  Elaborated top;                   ///< Ready to be simulated too, if it has no unbound component.
  std::vector<GateModule> modules;  ///< The top's comes first.
};

/// Starts GHDL only if something has changed. Untranslatable if GHDL does not synthesise `top`, or
/// gives a netlist that is known to be wrong.
[[nodiscard]] Synthesised synthesise(AdaptedSources& sources, const Entity& top,
                                     const std::vector<Assignment>& generics);

}  // namespace lcdsim::vhdl
