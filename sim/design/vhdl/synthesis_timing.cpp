#include "sim/design/vhdl/synthesis_timing.h"

#include <algorithm>

namespace lcdsim::vhdl {
namespace {

/// `process` starts at its sensitivity list.
bool is_clocked(Span process) {
  const std::size_t first = process.find("begin") + 1;
  // Some tools take `process (clk) begin if clk = '1'` for a flip-flop.
  if (process[2].is(")") && process[first].is("if") &&
      process[process[first + 1].is("(") ? first + 2 : first + 1].is(process[1].lower())) {
    return true;
  }
  for (std::size_t at = 0; at < process.count; ++at) {
    if (process[at].is_any({"rising_edge", "falling_edge", "event", "stable"})) return true;
  }
  return false;
}

void complete_list(Span process, std::set<std::string> signals) {
  const std::size_t list_end = process.skip_parentheses(0);
  if (process[1].is("all") || is_clocked(process)) return;
  std::set<std::string> read;
  for (std::size_t at = 1; at < process.count; ++at) {
    const bool starts_statement = process[at - 1].opens_statement();
    const Token& next = process[process.skip_parentheses(at + 1)];
    const bool listed = at < list_end && process[at + 1].is_any({",", ")"});
    if (listed || (starts_statement && next.is_any({"<=", ":=", "."}))) {
      signals.erase(process[at].lower());
    } else if (at >= list_end && !process[at - 1].is_any({".", "'"})) {
      read.insert(process[at].lower());
    }
  }
  for (const std::string& name : signals) {
    if (read.count(name) > 0) process.file->appended[process.first] += name + ", ";
  }
}

void complete_lists_in(Span body, std::set<std::string> signals) {
  bool in_statements = false;  // Signals declared there belong to one block, or one branch.
  for (std::size_t at = 0; at < body.count; at = std::max(at + 1, body.skip_parentheses(at))) {
    in_statements = in_statements || body[at].is_any({"generate", "block"});
    if (body[at].is("signal") && !in_statements) {
      for (std::size_t name = at + 1; body[name + 1].is_any({",", ":"}); name += 2) {
        signals.insert(body[name].lower());
        if (body[name + 1].is(":")) break;
      }
    }
    if (!body[at].is("process") || !body[at + 1].is("(")) continue;
    const std::size_t end = body.find("process", at + 1);
    complete_list(body.part(at + 1, end), signals);
    at = end;
  }
}

}  // namespace

std::optional<Place> drop_delays(Outline& outline) {
  std::optional<Place> first;
  for (const auto& [name, entity] : outline.entities) {
    if (entity.ports.empty()) continue;
    for (const Span body : entity.bodies) {
      for (std::size_t at = 0; at < body.count; ++at) {
        if (!body[at].is("<=")) continue;
        const Span statement = body.part(at + 1, body.find(";", at));
        const Span value = statement.part(0, statement.find("then"));
        const bool oscillates = value[0].is("not") && value[1].is(body[at - 1].lower());
        at += value.count;
        if (oscillates || value.find(",") < value.count) continue;
        for (std::size_t word = value.find("after"); word < value.count;
             word = value.find("after", word)) {
          if (!first) first = value.part(word).place();
          for (const std::size_t end = value.find("when", word); word < end; ++word)
            body.file->tokens[value.first + word].text = " ";
        }
      }
    }
  }
  return first;
}

void complete_sensitivity_lists(Outline& outline) {
  for (const auto& [name, entity] : outline.entities) {
    std::set<std::string> inputs;
    for (const InterfaceItem& port : entity.ports) {
      if (port.mode != "out") inputs.insert(port.name[0].lower());
    }
    for (const Span body : entity.bodies) complete_lists_in(body, inputs);
  }
}

}  // namespace lcdsim::vhdl
