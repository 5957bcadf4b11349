#pragma once
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "lcdsim/finding.h"
#include "lcdsim/screen.h"
#include "sim/support/error.h"

namespace lcdsim {

struct RowExpectation {
  int row = 0;  ///< From 0.
  std::string text;
  Place place;
};

[[nodiscard]] Rule parse_rule(std::string_view name, const Place& place);

/// The character codes of the user's text, in which `\xNN` is a code. Error where the ROM lacks
/// one.
[[nodiscard]] std::vector<std::uint8_t> encode_text(std::string_view text, Rom rom,
                                                    const Place& place);

/// The same without trailing blanks, or nothing where the ROM lacks a character.
[[nodiscard]] std::optional<std::vector<std::uint8_t>> codes_of(std::string_view text, Rom rom);

/// Whether the row holds that text, trailing blanks aside. Inconclusive where cells are unknown.
[[nodiscard]] Verdict match_row(const Screen& screen, Rom rom, const RowExpectation& expected);

/// The same as a finding, which is also raised for text on a display that is off.
[[nodiscard]] std::optional<Finding> check_row(const Screen& screen, Rom rom,
                                               const RowExpectation& expected, Picoseconds time);

/// Sets aside the findings of the rules that must fire, and adds one for each difference. Rules
/// that are newer than the scenario format are waived unless they are named.
void check_fired_rules(std::vector<Finding>& findings, const std::set<Rule>& must_fire,
                       Picoseconds time);

}  // namespace lcdsim
