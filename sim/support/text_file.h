#pragma once
#include <filesystem>
#include <string>
#include <string_view>

#include "sim/support/error.h"

namespace lcdsim {

/// How a text file stores its characters, as its byte-order mark or its zero bytes show.
struct Encoding {
  std::size_t unit = 1;  ///< Bytes: 1 for UTF-8 and code pages, 2 for UTF-16, 4 for UTF-32.
  bool big_endian = false;
  std::size_t mark = 0;  ///< The length of the byte-order mark.
};

[[nodiscard]] Encoding detect_encoding(std::string_view start);

/// Appends UTF-16 or UTF-32 to `text` as UTF-8. Returns the bytes used: whole characters only.
std::size_t decode_wide(std::string_view bytes, Encoding encoding, std::string& text);

/// For names, whose meaning does not hang on their accents: what is not UTF-8 is read as Latin-1.
[[nodiscard]] std::string name_as_utf8(std::string_view name);

/// A whole text as UTF-8, without its byte-order mark. A legacy code page is accepted only where
/// it cannot matter which one it is: in # comments, and for the micro and degree signs.
[[nodiscard]] std::string decode_text(std::string_view bytes, const std::string& source);

/// The same for a file. Error if it is longer than `limit`.
[[nodiscard]] std::string read_text_file(const std::filesystem::path& path, std::size_t limit);

}  // namespace lcdsim
