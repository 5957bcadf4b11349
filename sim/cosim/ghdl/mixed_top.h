#pragma once
#include "sim/cosim/ghdl/verilog_survey.h"
#include "sim/design/vhdl/outline.h"

namespace lcdsim::vhdl {

/// One of the two is set.
struct MixedTop {
  const Entity* entity = nullptr;
  const VerilogModule* module = nullptr;
};

/// The unit that the request names, or else the only one that can be meant, in either language.
[[nodiscard]] MixedTop find_mixed_top(const Outline& outline, const VerilogSurvey& verilog,
                                      const DesignRequest& request);

}  // namespace lcdsim::vhdl
