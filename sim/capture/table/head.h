#pragma once
#include <string>

#include "sim/capture/table/cells.h"
#include "sim/support/error.h"

namespace lcdsim::capture {

/// The top of a table, cut into its parts. It points into the text that it was made from.
struct TableHead {
  Place place;  ///< Of the first row of data.
  char separator = ',';
  std::vector<Cells> preamble;  ///< Every line above the data that is not blank.
  Cells headings;               ///< Empty if there are none.
  Cells units;                  ///< A row of units or radixes under the headings.
  std::vector<Cells> rows;      ///< The first few hundred.
  std::size_t first_cell = 0;   ///< Of a row's data; a Tektronix TDS keeps settings beside it.

  /// The preamble and first row in lower case: a line feed before each line, a comma after each
  /// cell.
  [[nodiscard]] std::string summary() const;
  /// The value that follows `key`: after ':' or '=', or in the next cell.
  [[nodiscard]] std::optional<std::string> setting(std::string_view key) const;
};

/// Error if `text` holds no rows of data.
[[nodiscard]] TableHead read_table_head(std::string_view text, const std::string& source);

/// Whether a line that is not blank is a comment.
[[nodiscard]] bool is_table_comment(const Cells& cells, std::string_view line, char separator);

}  // namespace lcdsim::capture
