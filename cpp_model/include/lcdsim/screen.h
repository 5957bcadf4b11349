#pragma once
#include <string>
#include <vector>

#include "lcdsim/controller.h"
#include "lcdsim/font.h"
#include "lcdsim/profile.h"

namespace lcdsim {

/// Stands in text for a cell that a recording never wrote.
inline constexpr char32_t kUnknownCharacter = U'\uFFFD';

/// The blink changes phase after this many oscillator clocks.
inline constexpr double kBlinkClocks = 102400;

struct Cell {
  std::uint8_t code = ' ';
  char32_t character = U' ';
  Dots glyph{};
  bool known = true;
  bool glyph_known = true;  ///< False for a custom glyph that was never defined.
  bool on = false;          ///< Its controller's display is on.
  bool cursor = false;
  bool blink = false;
};

/// The cells that the glass has, after display shift, whether or not the display is on.
struct Screen {
  int columns = 0;
  int rows = 0;
  int dot_rows = kShortDotRows;
  bool blink_lit = false;   ///< The phase of the blink at the moment of the picture.
  std::vector<Cell> cells;  ///< Row by row.

  [[nodiscard]] const Cell& at(int row, int column) const {
    return cells.at(static_cast<std::size_t>(row) * columns + column);
  }
  /// Whether any controller's display is on.
  [[nodiscard]] bool on() const;
  /// Whether no cell holds a visible character, even with the display on.
  [[nodiscard]] bool empty() const;
  /// Row `row`, from 0, in UTF-8 and at full width.
  [[nodiscard]] std::string text(int row) const;
  /// The dots that are dark now: glyph, cursor and blink, or none while the display is off.
  [[nodiscard]] Dots dots(int row, int column) const;
  /// Whether both hold the same codes and glyphs and are on or off alike. Ignores the cursor.
  [[nodiscard]] bool same_contents(const Screen& other) const;
};

[[nodiscard]] Screen render_screen(const ModuleProfile& profile, const Controllers& controllers);

[[nodiscard]] std::string to_utf8(char32_t character);

}  // namespace lcdsim
