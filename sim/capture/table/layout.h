#pragma once
#include "sim/capture/io/reader.h"
#include "sim/capture/table/head.h"
#include "sim/capture/table/kinds.h"

namespace lcdsim::capture {

/// ticks = origin + scale * 10^power * (the cell, or without one the row's number from 0)
struct TimeAxis {
  std::optional<std::size_t> cell;
  int power = 0;
  long double scale = 1;
  long double origin = 0;
  /// Rows are this many ticks apart. Their printed times have too few digits to say so.
  std::optional<long double> stated_step;
  std::optional<std::size_t> window_cell;  ///< It starts again from 0 after a gap.
  bool in_picoseconds = false;
  std::size_t first_signal_cell = 1;
};

/// Also settles the tick and the sample period in `facts`.
[[nodiscard]] TimeAxis find_time_axis(const TableHead& head, const TableKind& kind,
                                      FileFacts& facts);

struct Column {
  std::size_t cell = 0;
  int radix = 10;         ///< Zero for one that cannot be read as bits.
  double volts_each = 0;  ///< Zero unless it is analog.
  bool unsized = false;   ///< A data bus, taken as 8 bits wide unless only 4 are ever used.
  /// It has shown no plain number yet, so it may be a decoder's, whose words are no fault.
  bool may_hold_words = false;
};

struct Columns {
  std::vector<Column> signals;  ///< In step with those that are added to the facts.
  std::size_t cells = 0;        ///< In a whole row.
};

[[nodiscard]] Columns find_columns(const TableHead& head, const TableKind& kind,
                                   const TimeAxis& axis, FileFacts& facts);

}  // namespace lcdsim::capture
