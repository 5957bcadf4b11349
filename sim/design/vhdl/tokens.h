#pragma once
#include <filesystem>
#include <initializer_list>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "sim/support/error.h"

namespace lcdsim::vhdl {

struct Token {
  std::string_view gap;  ///< The blanks and comments before it.
  std::string_view text;
  std::uint32_t line = 0;

  /// `word` is in lower case.
  [[nodiscard]] bool is(std::string_view word) const;
  [[nodiscard]] bool is_any(std::initializer_list<std::string_view> words) const;
  [[nodiscard]] bool is_name() const;
  /// Whether a statement may follow it.
  [[nodiscard]] bool opens_statement() const;
  [[nodiscard]] std::string lower() const;
};

/// One file, in just enough pieces to outline and adapt it. GHDL is the judge of its syntax.
class SourceFile {
 public:
  explicit SourceFile(std::filesystem::path file);
  SourceFile(const SourceFile&) = delete;
  SourceFile& operator=(const SourceFile&) = delete;

  /// The file with all edits, line for line.
  [[nodiscard]] std::string edited_text() const;

  /// The index of the first token on `line` or after it.
  [[nodiscard]] std::size_t first_on_line(std::uint64_t line) const;

  std::filesystem::path path;
  std::vector<Token> tokens;                    ///< Their text may be replaced.
  std::map<std::size_t, std::string> appended;  ///< After the token of that index.

 private:
  std::string text_;
};

/// A run of a file's tokens.
struct Span {
  SourceFile* file = nullptr;
  std::size_t first = 0;
  std::size_t count = 0;

  /// Outside the span, on either side, comes a token with no text.
  [[nodiscard]] const Token& operator[](std::size_t index) const;
  /// Up to but not including `end`.
  [[nodiscard]] Span part(std::size_t begin, std::size_t end = SIZE_MAX) const;
  /// The first `word` from `begin` on that is not in parentheses opened since; or `count`.
  [[nodiscard]] std::size_t find(std::string_view word, std::size_t begin = 0) const;
  /// The index after the parentheses that open at `index`, or `index` if none do.
  [[nodiscard]] std::size_t skip_parentheses(std::size_t index) const;
  /// The same after any indexes, slices and fields, as in `(3).low(1 downto 0)`.
  [[nodiscard]] std::size_t skip_selectors(std::size_t index) const;
  /// On one line, without comments.
  [[nodiscard]] std::string spelling() const;
  [[nodiscard]] Place place() const { return {file->path, (*this)[0].line}; }
};

/// The bits of "01Z", x"3A" or '1', in lower case. (others => '1') gives one. Empty for all else.
[[nodiscard]] std::string literal_bits(Span value);

[[nodiscard]] inline Span whole(SourceFile& file) {
  return {&file, 0, file.tokens.size()};
}

}  // namespace lcdsim::vhdl
