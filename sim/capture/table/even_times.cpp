#include "sim/capture/table/even_times.h"

#include <cmath>

namespace lcdsim::capture {
namespace {

/// The straight line through the times, by least squares.
struct TimeFit {
  long double rows = 0;
  long double middle = 0;  ///< The time of the middle row.
  long double step = 0;
  bool repeats = false;

  explicit TimeFit(const Trace& trace) {
    long double moment = 0;
    Ticks last = 0;
    Trace::Cursor cursor(trace);
    while (const Trace::Entry* entry = cursor.next()) {
      repeats |= rows > 0 && entry->time == last;
      last = entry->time;
      const long double lead = entry->time - middle;
      middle += lead / ++rows;
      moment += lead * (rows - 1) / 2;
    }
    if (rows > 1) step = moment / (rows * (rows * rows - 1) / 12);
  }

  [[nodiscard]] Ticks time_of(long double row) const {
    return middle + step * (row - (rows - 1) / 2);
  }

  [[nodiscard]] bool fits(const Trace& trace, Ticks slack) const {
    Trace::Cursor cursor(trace);
    for (long double row = 0; const Trace::Entry* entry = cursor.next(); ++row) {
      if (std::abs(entry->time - time_of(row)) > slack) return false;
    }
    return true;
  }
};

}  // namespace

std::optional<Picoseconds> restore_even_times(Trace& trace, Ticks resolution) {
  TimeFit fit(trace);
  // Over fewer printed steps than this, the period is a guess.
  constexpr int kFewestSteps = 8;
  if (!fit.repeats || fit.step < 1 || fit.step * fit.rows < kFewestSteps * resolution)
    return std::nullopt;
  // Instruments have round periods.
  const long double unit = std::pow(10.0L, std::floor(std::log10(fit.step)) - 1);
  const long double round = std::round(fit.step / unit) * unit;
  if (std::abs(round - fit.step) * fit.rows < resolution / 2) fit.step = round;
  if (!fit.fits(trace, resolution)) return std::nullopt;

  Trace even(trace.source());
  Trace::Cursor cursor(trace);
  const Ticks first = std::rint(fit.time_of(0));
  for (long double row = 0; const Trace::Entry* entry = cursor.next(); ++row) {
    even.put_volts(first + std::rint(fit.step * row), entry->volts);
  }
  trace = std::move(even);
  return Picoseconds{std::llround(fit.step)};
}

}  // namespace lcdsim::capture
