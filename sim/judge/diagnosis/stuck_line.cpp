// A stuck line loses information, so it cannot be undone: the test is whether it turns what should
// have been sent into what was.
#include <algorithm>
#include <set>

#include "sim/judge/diagnosis/suspects.h"

namespace lcdsim {
namespace {

struct StuckLine {
  int line;
  bool high;

  [[nodiscard]] std::uint8_t applied_to(std::uint8_t value) const {
    return high ? value | 1U << line : value & ~(1U << line);
  }
  [[nodiscard]] Finding finding(Cause cause, Picoseconds time) const {
    return {Rule::Wiring,
            cause,
            Severity::Note,
            time,
            {"DB" + std::to_string(line), high ? "high" : "low"}};
  }
};

/// The values of the write pulses, on the lines in `mask`.
Codes written_values(const Strobes& strobes, std::uint8_t mask, std::optional<Access> only = {}) {
  Codes values;
  for (const Strobe& strobe : strobes) {
    if (is_read(strobe.access) || strobe.access != only.value_or(strobe.access)) continue;
    values.push_back(strobe.db.pulled_up() & mask);
  }
  return values;
}

std::vector<StuckLine> still_lines(const Codes& values, std::uint8_t mask) {
  std::vector<StuckLine> lines;
  for (int line = 0; line < 8; ++line) {
    const StuckLine stuck{line, (values.front() >> line & 1) != 0};
    const auto fits = [&](std::uint8_t value) { return stuck.applied_to(value) == value; };
    if ((mask >> line & 1) != 0 && std::all_of(values.begin(), values.end(), fits)) {
      lines.push_back(stuck);
    }
  }
  return lines;
}

/// The pulses that send a row's text, from its first character that is not a blank.
Codes pulses_for(const Codes& row, bool four_bit) {
  Codes pulses;
  for (const std::uint8_t code : row) {
    if (pulses.empty() && code == ' ') continue;
    pulses.push_back(four_bit ? code & 0xF0 : code);
    if (four_bit) pulses.push_back(code << 4);
  }
  return pulses;
}

bool garbles_expected_text(const Case& run, StuckLine stuck, const Codes& sent, bool four_bit) {
  constexpr std::size_t kFewestPulses = 3;
  std::size_t matched = 0;
  bool altered = false;
  for (const auto& [row, codes] : run.expected) {
    Codes pulses = pulses_for(codes, four_bit);
    for (std::uint8_t& value : pulses) {
      altered = altered || stuck.applied_to(value) != value;
      value = stuck.applied_to(value);
    }
    if (std::search(sent.begin(), sent.end(), pulses.begin(), pulses.end()) == sent.end()) {
      return false;
    }
    matched += pulses.size();
  }
  return altered && matched >= kFewestPulses;
}

Screen with_expected_text(const Case& run) {
  Screen screen = run.module.intended_screen();
  for (int row = 0; row < screen.rows; ++row) {
    const auto text = run.expected.find(row);
    const Codes codes = text == run.expected.end() ? Codes{} : text->second;
    for (int column = 0; column < screen.columns; ++column) {
      Cell& cell = screen.cells[static_cast<std::size_t>(row) * screen.columns + column];
      cell = Cell();
      cell.on = true;
      cell.known = text != run.expected.end();
      cell.code = column < static_cast<int>(codes.size()) ? codes[column] : ' ';
      cell.character = cell.known ? to_character(run.profile().rom, cell.code) : kUnknownCharacter;
      cell.glyph = rom_dots(run.profile().rom, cell.code);
    }
  }
  return screen;
}

/// Only data is written, but taken as instructions it opens like an initialisation.
bool register_select_stuck_high(const Case& run, const Strobes& strobes) {
  const auto is_character = [](const Strobe& strobe) { return strobe.access == Access::WriteData; };
  if (strobes.empty() || !std::all_of(strobes.begin(), strobes.end(), is_character) ||
      to_instruction(strobes.front().db.pulled_up()) != Instruction::FunctionSet) {
    return false;
  }
  // Text can start like a function set too, but does not go on with the steps of a set-up.
  constexpr std::size_t kLongestSetUp = 20;
  const std::size_t steps = run.module.options().mid_stream ? 3 : 0;
  Replay replay(run.profile(), {});
  for (std::size_t index = 0; index < strobes.size() && (steps == 0 || index < kLongestSetUp);
       ++index) {
    Strobe strobe = strobes[index];
    strobe.access = Access::Instruction;
    replay.take(strobe);
    if (replay.state().display_on && replay.steps.count() >= steps) return true;
  }
  return false;
}

/// No data is written, but the instructions that follow the initialisation spell words.
std::optional<Explanation> find_register_select_low(const Case& run, const Strobes& strobes) {
  const auto is_character = [](const Strobe& strobe) { return is_data(strobe.access); };
  if (std::any_of(strobes.begin(), strobes.end(), is_character)) return std::nullopt;
  Replay replay(run);
  Strobes byte;
  Codes text;
  Picoseconds time{};
  int letters = 0;
  int most_letters = 0;
  for (const Strobe& strobe : strobes) {
    if (strobe.controller != 0 || is_read(strobe.access)) continue;
    byte.push_back(strobe);
    if (byte.size() == 1 && !replay.state().eight_bit && !replay.skips(strobe)) continue;
    const std::uint8_t low = byte.size() == 2 ? strobe.db.pulled_up() >> 4 : strobe.db.high & 0x0F;
    const std::uint8_t code = (byte.front().db.pulled_up() & 0xF0) | low;
    const bool plain = replay.took(SetUpStep::DisplayOn) && is_plain_text(code);
    if (plain && text.empty()) time = strobe.time;
    if (plain) text.push_back(code);
    // Below 0x40 they could be function sets, and no host sets one CGRAM address after another.
    letters = !plain ? 0 : letters + (code >= 0x40 ? 1 : 0);
    most_letters = std::max(most_letters, letters);
    for (Strobe& half : byte) half.access = plain ? Access::WriteData : Access::Instruction;
    replay.take(byte);
    byte.clear();
  }
  constexpr int kFewestLetters = 3;
  // Codes that are not ASCII are taken for addresses, and may be invalid ones.
  if (most_letters < kFewestLetters + (replay.misuses > 0 ? 1 : 0)) return std::nullopt;
  return Explanation{
      {Rule::Wiring, Cause::TextSentAsInstructions, Severity::Note, time, {run.text_of(text)}},
      replay.screen()};
}

}  // namespace

std::optional<Explanation> find_stuck_line(const Case& run, const Strobes& strobes) {
  if (auto found = find_register_select_low(run, strobes)) return found;
  if (register_select_stuck_high(run, strobes)) {
    return Explanation{
        {Rule::Wiring, Cause::LineNeverMoves, Severity::Note, strobes.front().time, {"RS", "high"}},
        std::nullopt};
  }
  const bool four_bit = wired_for_four_bits(strobes);
  const std::uint8_t mask = four_bit ? 0xF0 : 0xFF;
  const Codes values = written_values(strobes, mask);
  if (values.empty()) return std::nullopt;
  const std::vector<StuckLine> lines = still_lines(values, mask);
  const Picoseconds time = strobes.front().time;

  const Codes text = written_values(strobes, mask, Access::WriteData);
  for (const StuckLine stuck : lines) {
    if (run.text_is_wrong() && garbles_expected_text(run, stuck, text, four_bit)) {
      return Explanation{stuck.finding(Cause::LineStuckInText, time), with_expected_text(run)};
    }
  }

  // Plain text does not need DB7, but an address does: without it, 0x80 is no instruction.
  if (!four_bit && !lines.empty() && lines.back().line == 7 && !lines.back().high &&
      run.text_is_wrong() && run.find(Cause::ZeroInstruction) != nullptr && lines.size() == 1) {
    return Explanation{lines.back().finding(Cause::LineNeverMoves, time)};
  }

  // With no text to go by, the traffic must be varied enough for a still line to mean something.
  // On 8 lines, plain text need not move DB7, nor digits DB6.
  constexpr std::size_t kFewestValues = 7;
  const auto must_move = [&](StuckLine stuck) { return four_bit || stuck.line < 6; };
  const bool varied = std::set(values.begin(), values.end()).size() >= kFewestValues;
  if (run.module.options().mid_stream || !varied || text.size() < kFewestValues ||
      std::count_if(lines.begin(), lines.end(), must_move) != 1 ||
      count_flaws(run, strobes, Replay(run, strobes)) == 0) {
    return std::nullopt;
  }
  return Explanation{lines.front().finding(Cause::LineNeverMoves, time)};
}

}  // namespace lcdsim
