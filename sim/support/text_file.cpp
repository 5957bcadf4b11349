#include "sim/support/text_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <fstream>

#include "lcdsim/screen.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

char32_t code_unit(std::string_view bytes, Encoding encoding) {
  char32_t value = 0;
  for (std::size_t i = 0; i < encoding.unit; ++i) {
    value = value << 8 |
            static_cast<unsigned char>(bytes[encoding.big_endian ? i : encoding.unit - 1 - i]);
  }
  return value;
}

bool is_utf8(std::string_view text) {
  const std::u32string decoded = decode_utf8(replace_all(text, "\uFFFD", "?"));
  return decoded.find(kUnknownCharacter) == std::u32string::npos;
}

bool is_ascii(char c) {
  return static_cast<unsigned char>(c) < 0x80;
}

/// Where a # comment begins, or the end of the line.
std::size_t comment_start(std::string_view line) {
  char open_quote = 0;
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (open_quote == 0 && line[i] == '#') return i;
    if (open_quote == '"' && line[i] == '\\') {
      ++i;
    } else if (line[i] == open_quote) {
      open_quote = 0;
    } else if (open_quote == 0 && (line[i] == '"' || line[i] == '\'')) {
      open_quote = line[i];
    }
  }
  return line.size();
}

std::string decode_legacy_line(std::string_view line, Place place) {
  const std::string_view code = line.substr(0, comment_start(line));
  if (is_utf8(code)) return std::string(code) + name_as_utf8(line.substr(code.size()));
  for (std::size_t i = 0; i < code.size(); ++i) {
    const bool alone = i + 1 == code.size() || is_ascii(code[i + 1]);
    if (is_ascii(code[i]) || (alone && (code[i] == '\xB5' || code[i] == '\xB0'))) continue;
    place.column = i + 1;
    throw Error(place, fmt::format("byte 0x{:02X} is not UTF-8, and its meaning depends on the "
                                   "code page; save the file as UTF-8",
                                   static_cast<unsigned char>(code[i])));
  }
  return name_as_utf8(line);
}

}  // namespace

Encoding detect_encoding(std::string_view start) {
  using namespace std::string_view_literals;
  if (starts_with(start, "\xEF\xBB\xBF")) return {1, false, 3};
  if (starts_with(start, "\xFF\xFE\0\0"sv)) return {4, false, 4};
  if (starts_with(start, "\0\0\xFE\xFF"sv)) return {4, true, 4};
  if (starts_with(start, "\xFF\xFE")) return {2, false, 2};
  if (starts_with(start, "\xFE\xFF")) return {2, true, 2};
  // With no mark, UTF-16 shows in that our files begin with ASCII: every other byte is zero.
  constexpr std::size_t kProbed = 6;
  for (const bool big_endian : {false, true}) {
    bool fits = start.size() >= kProbed;
    for (std::size_t i = 0; fits && i < kProbed; ++i) {
      fits = (start[i] == 0) == (i % 2 == (big_endian ? 0 : 1));
    }
    if (fits) return {2, big_endian, 0};
  }
  return {};
}

std::size_t decode_wide(std::string_view bytes, Encoding encoding, std::string& text) {
  std::size_t used = 0;
  for (; bytes.size() - used >= encoding.unit; used += encoding.unit) {
    char32_t character = code_unit(bytes.substr(used), encoding);
    if (character < 0x80) {
      text += static_cast<char>(character);
      continue;
    }
    if (encoding.unit == 2 && character >= 0xD800 && character < 0xDC00) {
      if (bytes.size() - used < 4) break;
      const char32_t low = code_unit(bytes.substr(used + 2), encoding);
      if (low >= 0xDC00 && low < 0xE000) {
        character = 0x10000 + ((character - 0xD800) << 10) + (low - 0xDC00);
        used += 2;
      }
    }
    const bool valid = character < 0xD800 || (character >= 0xE000 && character <= 0x10FFFF);
    text += to_utf8(valid ? character : kUnknownCharacter);
  }
  return used;
}

std::string name_as_utf8(std::string_view name) {
  if (std::all_of(name.begin(), name.end(), is_ascii) || is_utf8(name)) return std::string(name);
  std::string text;
  for (const unsigned char c : name) text += to_utf8(c >= 0x80 && c < 0xA0 ? kUnknownCharacter : c);
  return text;
}

std::string decode_text(std::string_view bytes, const std::string& source) {
  const Encoding encoding = detect_encoding(bytes);
  bytes.remove_prefix(encoding.mark);
  std::string text;
  if (encoding.unit == 1) {
    text = bytes;
  } else if (decode_wide(bytes, encoding, text) != bytes.size()) {
    throw Error({source}, "ends in the middle of a character");
  }
  if (!contains(text, "\n")) std::replace(text.begin(), text.end(), '\r', '\n');
  if (is_utf8(text)) return text;
  std::vector<std::string> lines = split(text, '\n');
  for (std::size_t i = 0; i < lines.size(); ++i) {
    lines[i] = decode_legacy_line(lines[i], {source, i + 1});
  }
  return join(lines, "\n");
}

std::string read_text_file(const std::filesystem::path& path, std::size_t limit) {
  std::ifstream file(path, std::ios::binary);
  std::string bytes;
  std::array<char, 1 << 14> block{};
  while (file.read(block.data(), block.size()).gcount() > 0) {
    bytes.append(block.data(), file.gcount());
    if (bytes.size() > limit) throw Error({path}, fmt::format("is longer than {} bytes", limit));
  }
  if (!file.eof()) throw Error({path}, fmt::format("cannot read: {}", std::strerror(errno)));
  return decode_text(bytes, path);
}

}  // namespace lcdsim
