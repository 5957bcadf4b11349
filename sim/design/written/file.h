#pragma once
#include <filesystem>
#include <initializer_list>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

// A design as its author wrote it, before any macro, parameter or repair has been applied. The
// netlist knows what a design does, and roughly where; this knows the very characters.

namespace lcdsim::written {

enum class Language : std::uint8_t { Verilog, Vhdl };

/// A name, a whole number, a string or an operator.
struct Word {
  std::string_view text;
  std::string key;  ///< The text, but in lower case in VHDL.
  std::size_t offset = 0;
  std::uint32_t line = 0;

  [[nodiscard]] bool is(std::string_view other) const { return key == other; }
  [[nodiscard]] bool is_any(std::initializer_list<std::string_view> others) const;
  [[nodiscard]] bool is_name() const;
  [[nodiscard]] std::size_t end() const { return offset + text.size(); }
};

class File {
 public:
  explicit File(std::filesystem::path file);
  File(const File&) = delete;
  File& operator=(const File&) = delete;

  /// A word with no text if there is no such one.
  [[nodiscard]] const Word& operator[](std::size_t index) const;
  /// The next word, past the whole group if `index` opens a bracket.
  [[nodiscard]] std::size_t skip(std::size_t index) const;
  /// The first of `choices` outside brackets; or else the bracket that closes, or the code's end.
  [[nodiscard]] std::size_t find(std::size_t from,
                                 std::initializer_list<std::string_view> choices) const;
  /// The first word of code on or after a line.
  [[nodiscard]] std::size_t first_on(std::uint32_t line) const;
  [[nodiscard]] std::size_t line_start(std::size_t offset) const;
  /// Where the line's own characters end, before any carriage return.
  [[nodiscard]] std::size_t line_end(std::size_t offset) const;
  [[nodiscard]] std::string key_of(std::string_view name) const;
  [[nodiscard]] bool is_vhdl() const { return language == Language::Vhdl; }

  std::filesystem::path path;
  Language language;
  std::string text;
  /// The code comes first. The bodies of macros, and what `ifdef leaves out, follow it.
  std::vector<Word> words;
  std::size_t code_size = 0;
};

/// Words `begin` up to, but without, `end`.
struct Range {
  const File* file = nullptr;
  std::size_t begin = 0;
  std::size_t end = 0;

  [[nodiscard]] bool empty() const { return end <= begin; }
  [[nodiscard]] const Word& front() const { return (*file)[begin]; }
  [[nodiscard]] const Word& back() const { return (*file)[end - 1]; }
  /// As it stands, with its blanks.
  [[nodiscard]] std::string text() const;
  /// The parts between commas outside brackets.
  [[nodiscard]] std::vector<Range> items() const;
};

/// One word.
struct Spot {
  const File* file = nullptr;
  std::size_t index = 0;

  [[nodiscard]] const Word& word() const { return (*file)[index]; }
  [[nodiscard]] Range range() const { return {file, index, index + 1}; }
  friend bool operator<(const Spot& a, const Spot& b) {
    return std::tie(a.file, a.index) < std::tie(b.file, b.index);
  }
  friend bool operator==(const Spot& a, const Spot& b) {
    return a.file == b.file && a.index == b.index;
  }
};

/// What the bracket at `index` encloses.
[[nodiscard]] inline Range inside(const File& file, std::size_t index) {
  return {&file, index + 1, file.skip(index) - 1};
}

}  // namespace lcdsim::written
