#include "sim/design/vhdl/assertions.h"

#include <fmt/format.h>

#include <algorithm>

namespace lcdsim::vhdl {
namespace {

constexpr std::string_view kHarmless = " assert {0} = {0} severity note; ";

/// `statement` is an assertion or a report, without its semicolon.
bool is_fatal(Span statement) {
  const std::size_t severity = statement.find("severity");
  if (severity == statement.count) return statement[0].is("assert");
  return !statement[severity + 1].is_any({"note", "warning"});
}

}  // namespace

bool prints_reports(const Outline& outline) {
  for (const auto& [name, entity] : outline.entities) {
    for (const Span body : entity.bodies) {
      const bool prints = body.find("report") < body.count || body.find("writeline") < body.count;
      if (prints && !entity.ports.empty()) return true;
    }
  }
  return false;
}

void assert_fatal_reports(Outline& outline) {
  for (SourceFile& source : outline.files) {
    const Span file = whole(source);
    for (std::size_t at = 1; at < file.count; ++at) {
      if (!file[at].is("report") || !file[at - 1].opens_statement()) continue;
      const std::size_t end = file.find(";", at);
      if (is_fatal(file.part(at, end))) source.tokens[at].text = "assert false report";
      at = end;
    }
  }
}

std::optional<std::string> fatal_message(SourceFile& file, std::uint64_t line) {
  const Span all = whole(file);
  for (std::size_t at = file.first_on_line(line); at < all.count; ++at) {
    const bool labelled = all[at - 1].is(":") && all[at - 2].line == line;
    if (all[at].line > line && all[at - 1].line > line && !labelled) break;
    const bool was_report = all[at].is("assert false report");
    if ((!all[at].is("assert") && !was_report) || (all[at].line > line && !labelled)) continue;
    const Span statement = all.part(at, all.find(";", at));
    if (!is_fatal(statement)) continue;
    const std::size_t report = was_report ? 0 : statement.find("report");
    const std::string text = statement.part(report + 1, statement.find("severity")).spelling();
    if (text.empty()) return "Assertion violation";
    const bool literal = text[0] == '"' && text.find('"', 1) == text.size() - 1;
    return literal ? text.substr(1, text.size() - 2) : text;
  }
  return std::nullopt;
}

void read_before_writing(SourceFile& file, const std::string& name) {
  const Span all = whole(file);
  for (std::size_t at = 1; at < all.count; at = std::max(at + 1, all.skip_parentheses(at))) {
    if (!all[at].is(name) || !all[at - 1].opens_statement()) continue;
    const std::size_t next = all.skip_selectors(at + 1);
    if (all[next].is_any({"<=", ":="})) file.appended[at - 1] += fmt::format(kHarmless, name);
  }
}

}  // namespace lcdsim::vhdl
