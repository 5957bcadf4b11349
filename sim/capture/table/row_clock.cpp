#include "sim/capture/table/row_clock.h"

#include <algorithm>
#include <cmath>

#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim::capture {

void RowClock::advance(const Rows& row) {
  Ticks time =
      axis_.origin + axis_.scale * (axis_.cell ? printed(row) : static_cast<Ticks>(row.count()));
  if (!(std::abs(time) < 1e30L)) row.refuse("this time is out of range");
  if (axis_.in_picoseconds) time = in_picoseconds(time, row);
  if (axis_.in_picoseconds || axis_.scale != 1) time = std::rint(time);
  if (row.count() > 0 && time < now_) {
    row.refuse("time runs backwards, to " + printable(row.cell(axis_.cell.value_or(0))));
  }
  if (axis_.in_picoseconds) {
    grid_.add(Picoseconds{std::llrint(time)});
    if (row.count() > 0)
      longest_step_ = std::max(longest_step_, Picoseconds{std::llrint(time - now_)});
  }
  now_ = time;
}

Ticks RowClock::printed(const Rows& row) {
  const std::string_view cell = row.cell(axis_.cell.value_or(0));
  const std::optional<Decimal> number = cells_.read(cell);
  if (!number) row.refuse(quote(cell) + " is not a time");
  // Thousands separators would pass for decimal marks.
  if (!axis_.in_picoseconds && number->printed_exponent < 0 && !contains(to_lower(cell), "e")) {
    row.refuse(quote(cell) + " is not a whole number of samples");
  }
  if (row.count() == 0) last_digit_ = number->printed_exponent;
  fixed_digits_ = fixed_digits_ && last_digit_ == number->printed_exponent;
  if (number->digits != 0) coarsest_digit_ = std::max(coarsest_digit_, number->printed_exponent);
  return number->scaled(axis_.power);
}

Ticks RowClock::in_picoseconds(Ticks time, const Rows& row) {
  if (row.count() == 0) first_ = time;
  if (axis_.stated_step) {
    const Ticks due = first_ + *axis_.stated_step * static_cast<Ticks>(row.count());
    if (std::abs(time - due) >
        *axis_.stated_step / 2 + 1e-4L * (std::abs(due) + std::abs(first_))) {
      row.refuse("this time does not follow from the sample interval that the file states");
    }
    time = due;
  }
  const auto longest = static_cast<Ticks>(kLongestTime.count());
  // Seconds since 1970 count from the first row instead.
  if (std::abs(first_) > longest / 2) time -= first_;
  if (std::abs(time) > longest) row.refuse("this time is past the limit of 20 days");
  return time;
}

std::optional<Picoseconds> RowClock::grid() const {
  const int power = fixed_digits_ ? std::clamp(last_digit_ + axis_.power, 0, 12) : 0;
  return grid_.period(Picoseconds{std::llround(std::pow(10, power))});
}

}  // namespace lcdsim::capture
