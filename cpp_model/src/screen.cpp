#include "lcdsim/screen.h"

#include <algorithm>

namespace lcdsim {
namespace {

constexpr std::uint8_t kFullRow = 0x1F;
constexpr int kSecondLine = 0x40;

int dot_rows_of(const ControllerState& state) {
  return state.tall_font && !state.two_lines ? kTallDotRows : kShortDotRows;
}

void fill_glyph(Cell& cell, const ControllerState& state, Rom rom) {
  const int rows = dot_rows_of(state);
  if (cell.code >= kFirstRomCode) {
    std::copy_n(rom_dots(rom, cell.code).begin(), rows, cell.glyph.begin());
    return;
  }
  const int base = (cell.code & (rows == kTallDotRows ? 6 : 7)) * kShortDotRows;
  for (int row = 0; row < rows; ++row) {
    cell.glyph[row] = state.cgram[base + row] & kFullRow;
    cell.glyph_known = cell.glyph_known && state.cgram_known[base + row];
  }
}

/// The cell that shows `unshifted` before any display shift.
Cell render_cell(const ControllerState& state, Rom rom, int unshifted) {
  Cell cell;
  cell.on = state.display_on;
  const int line = unshifted & kSecondLine;
  if (line != 0 && !state.two_lines) return cell;  // Its commons are idle.
  const int address = line + (unshifted - line + state.shift) % (state.two_lines ? 40 : 80);
  const bool under_cursor = state.address_known && state.address == address;
  cell.cursor = under_cursor && state.cursor_on;
  cell.blink = under_cursor && state.blink_on;
  cell.known = state.ddram_known[address];
  cell.code = state.ddram[address];
  cell.character = cell.known ? to_character(rom, cell.code) : kUnknownCharacter;
  fill_glyph(cell, state, rom);
  return cell;
}

}  // namespace

std::vector<Segment> Geometry::segments() const {
  if (split_row) return {{0, 0, columns / 2, 0, 0}, {0, columns / 2, columns / 2, 0, kSecondLine}};
  std::vector<Segment> result;
  for (int row = 0; row < rows; ++row) {
    // Rows 3 and 4 belong to the second controller or, with only one, continue rows 1 and 2.
    const bool lower = row >= 2 && controllers() == 2;
    const int offset = row >= 2 && !lower ? columns : 0;
    result.push_back({row, 0, columns, lower ? 1U : 0U,
                      static_cast<std::uint8_t>(row % 2 * kSecondLine + offset)});
  }
  return result;
}

Screen render_screen(const ModuleProfile& profile, const Controllers& controllers) {
  Screen screen;
  screen.columns = profile.geometry.columns;
  screen.rows = profile.geometry.rows;
  screen.dot_rows = dot_rows_of(controllers[0].state());
  for (const Segment& segment : profile.geometry.segments()) {
    for (int column = 0; column < segment.columns; ++column) {
      screen.cells.push_back(render_cell(controllers.at(segment.controller).state(), profile.rom,
                                         segment.first_address + column));
    }
  }
  return screen;
}

bool Screen::on() const {
  return std::any_of(cells.begin(), cells.end(), [](const Cell& cell) { return cell.on; });
}

bool Screen::empty() const {
  return std::all_of(cells.begin(), cells.end(),
                     [](const Cell& cell) { return !cell.known || cell.character == U' '; });
}

std::string Screen::text(int row) const {
  std::string result;
  for (int column = 0; column < columns; ++column) result += to_utf8(at(row, column).character);
  return result;
}

Dots Screen::dots(int row, int column) const {
  const Cell& cell = at(row, column);
  if (!cell.on) return {};
  Dots result = cell.glyph;
  if (cell.cursor) result[dot_rows - 1] = kFullRow;
  if (cell.blink && blink_lit) std::fill_n(result.begin(), dot_rows, kFullRow);
  return result;
}

bool Screen::same_contents(const Screen& other) const {
  return std::equal(cells.begin(), cells.end(), other.cells.begin(), other.cells.end(),
                    [](const Cell& a, const Cell& b) {
                      return a.code == b.code && a.known == b.known && a.on == b.on &&
                             a.glyph == b.glyph;
                    });
}

std::string to_utf8(char32_t character) {
  if (character < 0x80) return {static_cast<char>(character)};
  const int more = character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
  std::string result(1, static_cast<char>((0xFF80 >> more & 0xFF) | character >> (6 * more)));
  for (int shift = 6 * (more - 1); shift >= 0; shift -= 6) {
    result += static_cast<char>(0x80 | (character >> shift & 0x3F));
  }
  return result;
}

}  // namespace lcdsim
