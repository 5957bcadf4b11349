#include "sim/design/verilog/repairs.h"

#include <fmt/format.h>

#include "sim/design/verilog/floating_registers.h"
#include "sim/design/verilog/floating_values.h"
#include "sim/design/verilog/slice_drivers.h"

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

/// As in `count = count + 1`, outside the head of a loop.
bool feeds_itself(const Tokens& tokens, TokenSpan block) {
  for (std::size_t at = block.begin; at < block.end; at = tokens.skip(at)) {
    if (!tokens[at].is_word() || !tokens[at + 1].is_any({"=", "<="})) continue;
    const std::size_t end = tokens.find({at, block.end}, {";"});
    for (std::size_t use = at + 2; use < end; ++use) {
      if (tokens[use] == tokens[at].text) return true;
    }
    at = end;
  }
  return false;
}

void complete_sensitivity_lists(const Tokens& tokens, const ModuleOutline& module,
                                SourceEdits& edits) {
  for (std::size_t at = module.body.begin; at < module.body.end; ++at) {
    if (tokens[at] != "always" || tokens[at + 1] != "@" || tokens[at + 2] != "(") continue;
    const TokenSpan list = tokens.inside(at + 2);
    if (list.size() == 0 || tokens.find(list, {"posedge", "negedge", "edge", "*"}) < list.end)
      continue;
    const TokenSpan block{list.end + 1, tokens.statement_end(list.end + 1)};
    if (!feeds_itself(tokens, block)) edits.replace(list, "*");
    at = std::max(at, block.end - 1);
  }
}

}  // namespace

std::string repair_for_verilator(std::string_view text) {
  const Tokens tokens(text);
  SourceEdits edits(tokens);
  const Outline outline(tokens);
  for (const ModuleOutline& module : outline.modules) {
    give_resets_an_edge(tokens, module, edits);
    complete_sensitivity_lists(tokens, module, edits);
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
