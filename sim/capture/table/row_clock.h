#pragma once
#include <cmath>

#include "sim/capture/io/time_grid.h"
#include "sim/capture/table/layout.h"
#include "sim/capture/table/rows.h"

namespace lcdsim::capture {

/// Gives each row of a table its time, and learns the sample period from them.
class RowClock {
 public:
  explicit RowClock(const TimeAxis& axis) : axis_(axis) {}

  /// Refuses a row whose time is unreadable or earlier than the last.
  void advance(const Rows& row);
  [[nodiscard]] Ticks now() const { return now_; }

  /// For rows that mark changes, and for rows that are samples.
  [[nodiscard]] std::optional<Picoseconds> grid() const;
  [[nodiscard]] Picoseconds longest_step() const { return longest_step_; }
  /// The most that the last printed digit of a time was worth.
  [[nodiscard]] Ticks resolution() const { return std::pow(10.0L, coarsest_digit_ + axis_.power); }

 private:
  Ticks printed(const Rows& row);
  Ticks in_picoseconds(Ticks time, const Rows& row);

  TimeAxis axis_;
  TimeCells cells_;
  Ticks first_ = 0;
  Ticks now_ = 0;
  TimeGrid grid_;
  Picoseconds longest_step_{};
  int last_digit_ = 0;
  int coarsest_digit_ = -30;
  bool fixed_digits_ = true;
};

}  // namespace lcdsim::capture
