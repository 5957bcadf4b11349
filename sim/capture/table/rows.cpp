#include "sim/capture/table/rows.h"

namespace lcdsim::capture {
namespace {

constexpr std::uint64_t kMostBlankLines = 1'000'000;

}  // namespace

std::optional<std::string_view> Lines::next() {
  std::size_t end = text_.view().find('\n');
  while (end == std::string_view::npos && text_.extend()) end = text_.view().find('\n');
  const std::string_view line = text_.view().substr(0, end);
  unterminated_ = end == std::string_view::npos;
  if (unterminated_ && line.empty()) return std::nullopt;
  ++number_;
  if (line.size() > Stream::kLongestRun) {
    throw Error(place(), "this line is longer than the limit of 1 MiB");
  }
  text_.drop(line.size() + (unterminated_ ? 0 : 1));
  return line;
}

bool Rows::next() {
  for (std::uint64_t skipped = 0; skipped < kMostBlankLines; ++skipped) {
    const std::optional<std::string_view> line = lines_.next();
    if (!line) return false;
    if (lines_.number() < first_line_) continue;
    split_cells(*line, separator_, cells_);
    if (cells_.empty() || is_table_comment(cells_, *line, separator_)) continue;
    ++count_;
    // With no line feed after it, a last cell that has shrunk has probably lost its end.
    const std::size_t length = cells_.back().size() - (cells_.back()[0] == '-' ? 1 : 0);
    if (unterminated() && length < last_cell_length_) throw RowCutOff{};
    last_cell_length_ = length;
    return true;
  }
  throw Error(place(), "more blank lines than the limit of " + std::to_string(kMostBlankLines));
}

void Rows::refuse(const std::string& message) const {
  if (unterminated() && count() > 0) throw RowCutOff{};
  throw Error(place(), message);
}

}  // namespace lcdsim::capture
