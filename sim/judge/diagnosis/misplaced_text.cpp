#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "sim/judge/diagnosis/bursts.h"
#include "sim/judge/diagnosis/suspects.h"

namespace lcdsim {
namespace {

constexpr std::uint8_t kSecondLineStart = 0x40;

std::optional<Finding> find_text_in_cgram(const Case& run, const std::vector<Burst>& bursts,
                                          Rule rule) {
  constexpr std::size_t kGlyphRows = 8;
  for (const Burst& burst : bursts) {
    if (!burst.first.in_cgram) continue;
    const Codes& codes = burst.codes;
    // Rows have five dots, so text stands out; a glyph's own code does only by being left over.
    std::size_t start = std::find_if(codes.begin(), codes.end(), is_plain_text) - codes.begin();
    const auto plain = std::count_if(codes.begin(), codes.end(), is_plain_text);
    const bool after_glyph = start >= kGlyphRows - 1 && plain >= 2;
    const bool left_over = codes.size() > kGlyphRows && codes.size() % kGlyphRows != 0;
    const bool harm = rule == Rule::BlankScreen || run.text_is_wrong();
    // As when a row's address is sent without its top bit. Letters of both cases, or letters and
    // blanks, differ in the bits that a glyph does not use.
    const auto unlike_first = [&](std::uint8_t code) { return (code ^ codes[0]) >= 0x20; };
    const bool only_words = static_cast<std::size_t>(plain) == codes.size() &&
                            std::any_of(codes.begin(), codes.end(), unlike_first);
    if (!after_glyph && !only_words && !(harm && (plain > 0 || left_over))) continue;
    if (start > kGlyphRows) start -= start % kGlyphRows;
    return Finding(rule, Cause::TextInCgram, Severity::Warning, burst.times.at(start),
                   {run.text_of(Codes(codes.begin() + start, codes.end()))});
  }
  return std::nullopt;
}

std::optional<Finding> find_undriven_line(const Case& run, Rule rule) {
  const Geometry& geometry = run.profile().geometry;
  for (std::size_t index = 0; index < geometry.controllers(); ++index) {
    const ControllerState& state = run.module.controllers()[index].state();
    const auto time = run.evidence.text(index).second_line_in_one_line_mode;
    if (!geometry.needs_two_lines() || state.two_lines || !time) continue;
    return Finding(rule, Cause::StillOneLine, Severity::Warning, *time,
                   {state.eight_bit ? "0x38" : "0x28"});
  }
  return std::nullopt;
}

std::optional<Finding> find_other_panels_rows(const Case& run, const std::vector<Burst>& bursts) {
  const Geometry& own = run.profile().geometry;
  if (own.columns > 20 || own.rows < 2 || run.evidence.text(0).shifted) return std::nullopt;
  std::map<int, const Burst*> longest;
  for (const Burst& burst : bursts) {
    if (!burst.addressed || !burst.first.address) continue;
    const Burst*& known = longest[*burst.first.address];
    if (known == nullptr || burst.codes.size() > known->codes.size()) known = &burst;
  }
  const bool four_rows = own.rows == 4;
  if (four_rows && longest.count(own.columns) + longest.count(kSecondLineStart + own.columns) > 0) {
    return std::nullopt;
  }
  for (const int columns : {20, 16}) {
    std::vector<std::string> addresses;
    Picoseconds time = Picoseconds::max();
    for (const int address : {columns, kSecondLineStart + columns}) {
      const auto burst = longest.find(address);
      // Text that stays within one of this panel's upper rows is in its right place.
      if (burst == longest.end() ||
          columns + static_cast<int>(burst->second->codes.size()) <= own.columns) {
        continue;
      }
      addresses.push_back(fmt::format("0x{:02X}", address));
      time = std::min(time, burst->second->first.end);
    }
    if (addresses.size() < (run.text_is_wrong() ? 1 : 2)) continue;
    addresses.resize(2);
    return Finding(Rule::Addressing, four_rows ? Cause::OtherPanelsRows : Cause::OtherPanelsSize,
                   Severity::Note, time,
                   {addresses[0], addresses[1], fmt::format("{}x4", columns)});
  }
  return std::nullopt;
}

}  // namespace

std::vector<Finding> find_misplaced_text(const Case& run) {
  const std::vector<Burst> bursts = bursts_of(run);
  const Rule rule = shows_text(run.module.screen()) ? Rule::Addressing : Rule::BlankScreen;
  std::vector<Finding> found;
  for (auto& finding : {find_text_in_cgram(run, bursts, rule), find_undriven_line(run, rule),
                        find_other_panels_rows(run, bursts)}) {
    if (finding) found.push_back(*finding);
  }
  // With nothing to see, `blank-screen` tells where the text went.
  if (!found.empty() || rule == Rule::BlankScreen) return found;
  if (auto finding = find_text_off_the_row(run, bursts)) found.push_back(std::move(*finding));
  return found;
}

}  // namespace lcdsim
