#pragma once
#include "sim/capture/io/stream.h"
#include "sim/capture/table/head.h"

namespace lcdsim::capture {

/// Thrown for a row that is wrong only because the file ends in it.
struct RowCutOff {};

/// Steps through a text line by line.
class Lines {
 public:
  explicit Lines(Stream& text) : text_(text) {}

  /// Unset at the end. The view lasts until the next call.
  std::optional<std::string_view> next();
  /// Whether the file ends in this line, with no line feed.
  [[nodiscard]] bool unterminated() const { return unterminated_; }
  [[nodiscard]] Place place() const { return {text_.name(), number_}; }
  [[nodiscard]] std::uint64_t number() const { return number_; }

 private:
  Stream& text_;
  std::uint64_t number_ = 0;
  bool unterminated_ = false;
};

/// Steps through the data of a table, over blank lines and comments.
class Rows {
 public:
  /// `text` stands at the top of the file.
  Rows(Stream& text, const TableHead& head)
      : lines_(text), separator_(head.separator), first_line_(head.place.line) {}

  bool next();

  /// Empty past the end of the row.
  [[nodiscard]] std::string_view cell(std::size_t index) const {
    return index < cells_.size() ? cells_[index] : std::string_view{};
  }
  [[nodiscard]] std::size_t cells() const { return cells_.size(); }
  /// The rows before this one.
  [[nodiscard]] std::uint64_t count() const { return count_ - 1; }
  [[nodiscard]] bool unterminated() const { return lines_.unterminated(); }
  [[nodiscard]] Place place() const { return lines_.place(); }

  /// Throws an Error at this row, or RowCutOff.
  [[noreturn]] void refuse(const std::string& message) const;

 private:
  Lines lines_;
  char separator_;
  std::uint64_t first_line_;
  std::uint64_t count_ = 0;
  Cells cells_;
  std::size_t last_cell_length_ = 0;
};

}  // namespace lcdsim::capture
