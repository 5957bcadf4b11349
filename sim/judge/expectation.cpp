#include "sim/judge/expectation.h"

#include <algorithm>
#include <charconv>

#include "sim/support/text.h"

namespace lcdsim {
namespace {

/// One cell of the user's text: a character, or else a code.
struct Wanted {
  char32_t character = U' ';
  std::optional<std::uint8_t> code;
};

std::vector<Wanted> parse_cells(std::string_view text) {
  std::vector<Wanted> cells;
  while (!text.empty()) {
    unsigned code = 0;
    if (text.size() >= 4 && starts_with(text, "\\x") &&
        std::from_chars(text.data() + 2, text.data() + 4, code, 16).ptr == text.data() + 4) {
      cells.push_back({0, code});
      text.remove_prefix(4);
      continue;
    }
    const std::string_view plain = text.substr(0, text.find("\\x", 1));
    for (const char32_t character : decode_utf8(plain)) {
      cells.push_back(character < kFirstRomCode ? Wanted{0, character} : Wanted{character, {}});
    }
    text.remove_prefix(plain.size());
  }
  return cells;
}

std::vector<Wanted> without_trailing_blanks(std::vector<Wanted> cells) {
  while (!cells.empty() && cells.back().character == U' ') cells.pop_back();
  return cells;
}

bool shows(const Cell& cell, Rom rom, const Wanted& wanted) {
  if (wanted.code) return cell.code == wanted.code;
  return cell.character == wanted.character || cell.code == to_code(rom, wanted.character);
}

/// Scenarios of format 1 were written before these rules, and must not fail because of them.
bool is_newer_than_format_1(Rule rule) {
  return rule >= Rule::Glitch;
}

}  // namespace

Rule parse_rule(std::string_view name, const Place& place) {
  if (const auto rule = find_rule(trim(name))) return *rule;
  std::vector<std::string> names;
  for (const Rule rule : all_rules()) names.emplace_back(name_of(rule));
  throw Error(place, "unknown rule " + quote(name) + suggest(name, names));
}

std::vector<std::uint8_t> encode_text(std::string_view text, Rom rom, const Place& place) {
  std::vector<std::uint8_t> codes;
  for (const Wanted& cell : parse_cells(text)) {
    const auto code = cell.code ? cell.code : to_code(rom, cell.character);
    if (!code) {
      throw Error(place, "the module's font has no " + quote(to_utf8(cell.character)) +
                             "; give a code as \\xNN, or define a glyph");
    }
    codes.push_back(*code);
  }
  return codes;
}

std::optional<std::vector<std::uint8_t>> codes_of(std::string_view text, Rom rom) {
  std::vector<std::uint8_t> codes;
  for (const Wanted& cell : without_trailing_blanks(parse_cells(text))) {
    const auto code = cell.code ? cell.code : to_code(rom, cell.character);
    if (!code) return std::nullopt;
    codes.push_back(*code);
  }
  return codes;
}

Verdict match_row(const Screen& screen, Rom rom, const RowExpectation& expected) {
  std::vector<Wanted> wanted = without_trailing_blanks(parse_cells(expected.text));
  if (expected.row >= screen.rows || static_cast<int>(wanted.size()) > screen.columns) {
    return Verdict::Fail;
  }
  wanted.resize(screen.columns);
  Verdict verdict = Verdict::Pass;
  for (int column = 0; column < screen.columns; ++column) {
    const Cell& cell = screen.at(expected.row, column);
    if (!cell.known) {
      verdict = Verdict::Inconclusive;
    } else if (!shows(cell, rom, wanted[column])) {
      return Verdict::Fail;
    }
  }
  return verdict;
}

std::optional<Finding> check_row(const Screen& screen, Rom rom, const RowExpectation& expected,
                                 Picoseconds time) {
  Finding finding(Rule::Expect, Cause::RowMissing, Severity::Error, time,
                  {std::to_string(expected.row + 1), expected.text});
  if (expected.row >= screen.rows) return finding;
  std::string shown = screen.text(expected.row);
  shown.erase(shown.find_last_not_of(' ') + 1);
  finding.details.push_back(shown);
  const Verdict verdict = match_row(screen, rom, expected);
  if (verdict == Verdict::Fail) {
    finding.cause = Cause::RowDiffers;
  } else if (!screen.at(expected.row, 0).on && !trim(expected.text).empty()) {
    finding.cause = Cause::RowSwitchedOff;
  } else if (verdict == Verdict::Inconclusive) {
    finding.cause = Cause::RowUnknown;
    finding.undecided = true;
  } else {
    return std::nullopt;
  }
  return finding;
}

void check_fired_rules(std::vector<Finding>& findings, const std::set<Rule>& must_fire,
                       Picoseconds time) {
  std::set<Rule> fired;
  for (Finding& finding : findings) {
    finding.expected = must_fire.count(finding.rule) > 0;
    if (!finding.expected && is_newer_than_format_1(finding.rule)) finding.waived = true;
    // Notes count only where they are asked for.
    const bool counts = finding.expected || (finding.severity != Severity::Note && !finding.waived);
    if (counts && !finding.undecided) fired.insert(finding.rule);
  }
  for (const Rule rule : all_rules()) {
    if (fired.count(rule) == must_fire.count(rule)) continue;
    findings.emplace_back(Rule::Expect,
                          fired.count(rule) > 0 ? Cause::RuleFired : Cause::RuleSilent,
                          Severity::Error, time, std::vector{std::string(name_of(rule))});
  }
}

}  // namespace lcdsim
