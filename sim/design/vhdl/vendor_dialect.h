#pragma once
#include "sim/design/vhdl/outline.h"

namespace lcdsim::vhdl {

// What vendors' tools accept and GHDL does not, put into words that mean the same to both.

/// A `case` or `select` that lists every pattern of 0 and 1 needs no `others` in Quartus and XST.
/// Its last choice becomes that.
void complete_choices(Outline& outline);

/// Spells out the edge in `process (clk) begin if clk = '1'` and in `wait until clk = '1'`.
void name_clock_edges(Outline& outline);

/// Old Xilinx code gives a cell's contents as attributes of its label. They become its generics.
void take_contents_from_attributes(Outline& outline);

}  // namespace lcdsim::vhdl
