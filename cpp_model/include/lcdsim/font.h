#pragma once
#include <array>
#include <cstdint>
#include <optional>

namespace lcdsim {

enum class Rom : std::uint8_t { A00, A00Hd44780u, A02 };

inline constexpr int kDotColumns = 5;
inline constexpr int kShortDotRows = 8;
inline constexpr int kTallDotRows = 11;

/// Rows from the top; bit 4 is the left dot.
using Dots = std::array<std::uint8_t, kTallDotRows>;

/// Codes below this select a glyph in CGRAM.
inline constexpr std::uint8_t kFirstRomCode = 0x10;

[[nodiscard]] const Dots& rom_dots(Rom rom, std::uint8_t code);

/// The character that stands for `code` in text. Custom glyphs are the circled digits.
[[nodiscard]] char32_t to_character(Rom rom, std::uint8_t code);

/// The code that shows `character`, if the ROM has one.
[[nodiscard]] std::optional<std::uint8_t> to_code(Rom rom, char32_t character);

}  // namespace lcdsim
