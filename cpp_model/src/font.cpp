#include "lcdsim/font.h"

#include <charconv>
#include <map>
#include <string_view>

namespace lcdsim {

const std::map<std::string_view, std::string_view>& font_files();

namespace {

constexpr char32_t kCircledZero = U'\u24EA';
constexpr char32_t kCircledOne = U'\u2460';
constexpr char32_t kNamelessShape = U'\u25AF';
constexpr std::uint8_t kDegreeLookalike = 0xDF;

struct RomEntry {
  char32_t character = 0;
  Dots dots{};
};
using RomTable = std::array<RomEntry, 256>;

/// Takes one hexadecimal field off the front of `line`; "-" gives 0.
unsigned take_field(std::string_view& line) {
  const std::string_view field = line.substr(0, line.find(' '));
  line.remove_prefix(std::min(line.size(), field.size() + 1));
  unsigned value = 0;
  std::from_chars(field.data() + (field[0] == 'U' ? 2 : 0), field.data() + field.size(), value, 16);
  return value;
}

RomTable read_rom(std::string_view file) {
  RomTable table;
  for (std::string_view text = font_files().at(file); !text.empty();) {
    std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(line.size() + 1);
    if (line[0] == '#') continue;
    RomEntry& entry = table.at(take_field(line));
    entry.character = take_field(line);
    for (std::size_t row = 0; !line.empty(); ++row) entry.dots.at(row) = take_field(line);
    if (entry.character == 0) entry.character = entry.dots == Dots{} ? U' ' : kNamelessShape;
  }
  return table;
}

const RomTable& table_of(Rom rom) {
  static const std::array<RomTable, 3> tables{read_rom("a00.txt"), read_rom("a00-hd44780u.txt"),
                                              read_rom("a02.txt")};
  return tables.at(static_cast<std::size_t>(rom));
}

}  // namespace

const Dots& rom_dots(Rom rom, std::uint8_t code) {
  return table_of(rom)[code].dots;
}

char32_t to_character(Rom rom, std::uint8_t code) {
  if (code >= kFirstRomCode) return table_of(rom)[code].character;
  const int glyph = code & 7;
  return glyph == 0 ? kCircledZero : kCircledOne + glyph - 1;
}

std::optional<std::uint8_t> to_code(Rom rom, char32_t character) {
  if (character == U' ') return ' ';
  if (character == U'\u00B0' && rom != Rom::A02) return kDegreeLookalike;
  for (int code = 0; code < 256 && character != kNamelessShape; ++code) {
    if (to_character(rom, code) == character) return code;
  }
  return std::nullopt;
}

}  // namespace lcdsim
