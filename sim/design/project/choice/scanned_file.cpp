#include "sim/design/project/choice/scanned_file.h"

#include <algorithm>
#include <cctype>

#include "sim/design/sources/source_set.h"
#include "sim/design/sources/synthesis_view.h"
#include "sim/design/verilog/outline.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

bool has_no_logic(const Tokens& tokens, const ModuleOutline& module) {
  for (const TokenSpan item : tokens.split(module.body, {";"})) {
    const Token& first = tokens[item.begin];
    if (item.size() == 0 || first.is_any({"parameter", "localparam", "tri0", "tri1"})) continue;
    if (!first.is_any({"input", "output", "inout", "wire", "reg"})) return false;
    if (tokens.find(item, {"="}) != item.end) return false;
  }
  return !module.outputs.empty();
}

void add_uses(const Tokens& tokens, TokenSpan span, std::set<std::string>& uses) {
  for (std::size_t at = span.begin; at < span.end; at = tokens.skip(at)) {
    if (!tokens[at].is_word() || tokens[at - 1].is_any({".", "function", "task"})) continue;
    const Token& next = tokens[at + 1];
    const bool named = (next.is_word() || next.kind == Token::Kind::Directive) &&
                       tokens[at + 2].is_any({"(", "["});
    const bool unnamed = next == "(" && !tokens[at - 1].is_any({")", "=", "<="}) &&
                         (!tokens[at - 1].is_word() ||
                          tokens[at - 1].is_any({"end", "endgenerate", "endfunction", "endtask"}));
    if (named || unnamed || next == "#") uses.insert(to_lower(tokens[at].name()));
  }
}

/// Whether there is more than directives, each of which is taken to fill its line.
bool has_code(const Tokens& tokens, std::size_t& first) {
  std::uint32_t line = 0;
  for (first = 0; first < tokens.size(); ++first) {
    const Token& token = tokens[first];
    if (token.kind == Token::Kind::Directive) line = token.line;
    if (token.line != line) return true;
    if (starts_with(token.text, "\\") && tokens[first + 1].line != line) ++line;
  }
  return false;
}

}  // namespace

ScannedFile::ScannedFile(const ListedFile& listed)
    : path(listed.path), library(listed.library), kind(kind_of(listed.path)) {
  try {
    const std::string text = read_source(path);
    if (kind == FileKind::Schematic) {
      scan_schematic(text);
    } else if (kind == FileKind::Vhdl) {
      scan_vhdl();
    } else {
      scan_verilog(without_simulation_code(text));
    }
    const std::string lower = to_lower(text);
    const std::string stem = to_lower(path.stem().string());
    const auto is_empty = [](const DesignUnit& unit) { return unit.empty; };
    const bool marked = ends_with(stem, "_bb") || ends_with(stem, "_stub") ||
                        contains(lower, "black_box") || contains(lower, "translate_off");
    black_box = contains(lower, "protect begin_protected") ||
                (marked && !units.empty() && std::all_of(units.begin(), units.end(), is_empty));
  } catch (const Error& error) {
    fault = error.what();
  }
  for (DesignUnit& unit : units) unit.file = this;
}

void ScannedFile::scan_verilog(const std::string& text) {
  const Tokens tokens(text);
  for (const ModuleOutline& module : Outline(tokens).modules) {
    DesignUnit& unit = units.emplace_back();
    unit.name = module.name;
    unit.place = {path, tokens[module.whole.begin].line};
    unit.ports.assign(module.ports.begin(), module.ports.end());
    unit.parameters.assign(module.parameters.begin(), module.parameters.end());
    unit.empty = has_no_logic(tokens, module);
    unit.digest = std::hash<std::string>()(tokens.spell(module.whole));
    add_uses(tokens, module.body, unit.uses);
  }
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const Token& token = tokens[at];
    const std::string next(tokens[at + 1].text);
    if (token.is_any({"package", "interface", "primitive"}) && tokens[at + 1].is_word() &&
        tokens[at + 2].is_any({";", "(", "#"})) {
      units.push_back({DesignUnit::Kind::Package, next, {path, token.line}});
    } else if (token == "`include" && next.size() > 2 && next[0] == '"') {
      includes.push_back(next.substr(1, next.size() - 2));
    } else if (token == "`define") {
      macros_defined.insert(next);
    } else if (token.is_any({"`ifdef", "`ifndef", "`elsif"})) {
      macros_tested.insert(next);
    } else if (token.kind == Token::Kind::Directive) {
      macros_used.emplace(token.text.substr(1));
    } else if (token.is_word() &&
               (next == "::" || next == "." || next == "#" || tokens[at + 1].is_word())) {
      packages.insert(to_lower(token.text));
    }
  }
  std::size_t first = 0;
  if (!units.empty() || !has_code(tokens, first)) return;
  declares = tokens[first].is_any(
      {"typedef", "parameter", "localparam", "function", "task", "import", "const", "bind"});
  fragment = !declares;
  add_uses(tokens, {0, tokens.size()}, loose_uses);
}

/// Every drawing format names its symbols in quotes.
void ScannedFile::scan_schematic(const std::string& text) {
  if (!contains(text, "(header") && !contains(text, "<drawing") &&
      !contains(text, "BEGIN SCHEMATIC") && extension_of(path) != ".bd") {
    return;  // A circuit board's .sch file.
  }
  DesignUnit& unit = units.emplace_back();
  unit.kind = DesignUnit::Kind::Schematic;
  unit.name = path.stem();
  unit.place = {path};
  const std::vector<std::string> parts = split(text, '"');
  for (std::size_t index = 1; index < parts.size(); index += 2)
    unit.uses.insert(to_lower(parts[index]));
}

}  // namespace lcdsim
