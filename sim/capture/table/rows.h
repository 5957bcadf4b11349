#pragma once
#include "sim/capture/io/stream.h"
#include "sim/capture/table/head.h"

namespace lcdsim::capture {

/// Thrown for a row that is wrong only because the file ends in it.
struct RowCutOff {};

/// Steps through the data of a table, over blank lines and comments.
class Rows {
 public:
  /// `text` stands at the top of the file.
  Rows(Stream& text, const TableHead& head)
      : text_(text), separator_(head.separator), first_line_(head.place.line) {}

  bool next();

  /// Empty past the end of the row.
  [[nodiscard]] std::string_view cell(std::size_t index) const {
    return index < cells_.size() ? cells_[index] : std::string_view{};
  }
  [[nodiscard]] std::size_t cells() const { return cells_.size(); }
  /// The rows before this one.
  [[nodiscard]] std::uint64_t count() const { return count_ - 1; }
  [[nodiscard]] bool unterminated() const { return unterminated_; }
  [[nodiscard]] Place place() const { return {text_.name(), line_}; }

  /// Throws an Error at this row, or RowCutOff.
  [[noreturn]] void refuse(const std::string& message) const;

 private:
  std::optional<std::string_view> next_line();

  Stream& text_;
  char separator_;
  std::uint64_t first_line_;
  std::uint64_t line_ = 0;
  std::uint64_t count_ = 0;
  bool unterminated_ = false;
  Cells cells_;
  std::size_t last_cell_length_ = 0;
};

}  // namespace lcdsim::capture
