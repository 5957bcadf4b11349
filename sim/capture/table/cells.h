#pragma once
#include <optional>
#include <string_view>
#include <vector>

#include "lcdsim/pins.h"
#include "sim/capture/io/decimal.h"

namespace lcdsim::capture {

using Cells = std::vector<std::string_view>;

/// Without blanks and quotes around each cell, and without empty cells at the end.
void split_cells(std::string_view line, char separator, Cells& cells);

/// Bit `offset` of a cell of `width` bits, such as "1", "X", "3F" or "0x3F". A prefix overrides
/// `radix`. Unset if the cell is no such value.
[[nodiscard]] std::optional<Level> read_bit(std::string_view cell, int radix, int width,
                                            int offset);

/// Reads times as numbers or as ISO 8601 dates, which count from the first one read.
class TimeCells {
 public:
  [[nodiscard]] std::optional<Decimal> read(std::string_view cell);

 private:
  std::optional<std::int64_t> first_second_;
};

}  // namespace lcdsim::capture
