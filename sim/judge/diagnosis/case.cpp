#include "sim/judge/diagnosis/case.h"

#include <algorithm>

namespace lcdsim {

const Finding* Case::find(Cause cause) const {
  for (const Finding& finding : findings) {
    if (finding.cause == cause && !finding.undecided) return &finding;
  }
  return nullptr;
}

bool Case::is_met_by(const Screen& screen) const {
  for (const auto& [row, codes] : expected) {
    if (row >= screen.rows || static_cast<int>(codes.size()) > screen.columns) return false;
    for (int column = 0; column < screen.columns; ++column) {
      const Cell& cell = screen.at(row, column);
      const bool written = column < static_cast<int>(codes.size());
      if (written && !(cell.on && cell.known)) return false;
      const std::uint8_t wanted = written ? codes[column] : ' ';
      if (cell.known && cell.character != to_character(profile().rom, wanted)) return false;
    }
  }
  return !expected.empty();
}

bool Case::text_is_wrong() const {
  const bool refuted = find(Cause::RowDiffers) != nullptr || find(Cause::RowSwitchedOff) != nullptr;
  return refuted && !expected.empty() && !is_met_by(module.intended_screen());
}

std::string Case::text_of(const Codes& codes) const {
  constexpr std::size_t kLongest = 24;
  std::string text;
  for (std::size_t index = 0; index < std::min(codes.size(), kLongest); ++index) {
    text += to_utf8(to_character(profile().rom, codes[index]));
  }
  return codes.size() > kLongest ? text + "…" : text;
}

int visible_cells(const Screen& screen) {
  return static_cast<int>(std::count_if(
      screen.cells.begin(), screen.cells.end(),
      [](const Cell& cell) { return cell.on && cell.known && cell.character != U' '; }));
}

bool shows_text(const Screen& screen) {
  return std::any_of(screen.cells.begin(), screen.cells.end(), [](const Cell& cell) {
    return cell.on && (!cell.known || !cell.glyph_known || cell.glyph != Dots{});
  });
}

}  // namespace lcdsim
