#include "sim/cosim/verilog/repairs.h"

#include <fmt/format.h>

#include "sim/cosim/verilog/floating_registers.h"
#include "sim/cosim/verilog/floating_values.h"
#include "sim/cosim/verilog/slice_drivers.h"

namespace lcdsim {
namespace {

void give_resets_an_edge(const Tokens& tokens, const ModuleOutline& module, SourceEdits& edits) {
  for (const ClockedBlock& block : clocked_blocks(tokens, module.body)) {
    for (const ClockedBlock::Edge& edge : block.edges) {
      if (!edge.is_reset) continue;
      edits.replace(edge.signal, fmt::format("(({}) {}`LCDSIM_POWERED)", tokens.spell(edge.signal),
                                             edge.rising ? "& " : "| ~"));
    }
  }
}

}  // namespace

std::string repair_for_verilator(std::string_view text) {
  const Tokens tokens(text);
  SourceEdits edits(tokens);
  const Outline outline(tokens);
  for (const ModuleOutline& module : outline.modules) {
    give_resets_an_edge(tokens, module, edits);
    split_floating_registers(tokens, module, edits);
    confine_slice_drivers(tokens, outline, module, edits);
  }
  return edits.apply();
}

bool may_float(std::string_view text) {
  const Tokens tokens(text);
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    if (is_floating_value(tokens, at) ||
        tokens[at].is_any({"inout", "bufif0", "bufif1", "notif0", "notif1"})) {
      return true;
    }
  }
  return false;
}

}  // namespace lcdsim
