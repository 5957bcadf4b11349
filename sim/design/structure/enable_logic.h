#pragma once
#include "sim/design/ports/lcd_cone.h"
#include "sim/design/structure/hazard_table.h"

namespace lcdsim {

/// The gates between an enable pin and its registers.
struct EnableLogic {
  SourceLine source;  ///< Of the last gate. It is named after the pin.
  HazardTable table;  ///< Over the probes. It has no tests if nothing could be read.
  bool whole = true;  ///< None of its inputs comes from logic that could not be read.
};

/// Unset if the pin follows one register or port, which cannot make it pulse. Adds to `probes`.
[[nodiscard]] std::optional<EnableLogic> read_enable_logic(const LcdCone& lcd,
                                                           const netlist::Span& pin,
                                                           const std::string& name,
                                                           std::vector<netlist::Span>& probes);

}  // namespace lcdsim
