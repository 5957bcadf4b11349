#include "sim/capture/io/time_grid.h"

#include <algorithm>
#include <numeric>

namespace lcdsim::capture {
namespace {

constexpr std::size_t kStepsKept = 2000;
constexpr int kMostDivisions = 200'000;

struct PeriodRange {
  double shortest;
  double longest;
};

/// Narrows `range` to the periods of which every step is a multiple, give or take `slack`.
bool fit_steps(const std::set<std::int64_t>& steps, double slack, PeriodRange& range) {
  for (const std::int64_t step : steps) {
    const double fewest = std::ceil((static_cast<double>(step) - slack) / range.longest);
    const double most = std::floor((static_cast<double>(step) + slack) / range.shortest);
    if (fewest > most) return false;
    if (fewest < most) continue;
    range.shortest = std::max(range.shortest, (static_cast<double>(step) - slack) / most);
    range.longest = std::min(range.longest, (static_cast<double>(step) + slack) / most);
  }
  return true;
}

/// Instruments have round rates: take the one with the fewest digits.
Picoseconds roundest_period(PeriodRange range) {
  const double slowest = 1e12 / range.longest;
  for (int power = 12; power >= 0; --power) {
    const double unit = std::pow(10, power);
    const double rate = std::ceil(slowest / unit) * unit;
    if (rate <= 1e12 / range.shortest) return Frequency{rate}.period();
  }
  return Frequency{slowest}.period();
}

}  // namespace

void TimeGrid::add(Picoseconds time) {
  if (count_ > 0 && time.count() == last_time_) return;
  // The first and last rows may only mark the ends of the export, off the grid.
  if (++count_ > 3) {
    divisor_ = std::gcd(divisor_, last_step_);
    if (steps_.size() < kStepsKept || last_step_ < *steps_.rbegin()) steps_.insert(last_step_);
    if (steps_.size() > kStepsKept) steps_.erase(std::prev(steps_.end()));
  }
  last_step_ = time.count() - last_time_;
  last_time_ = time.count();
}

std::optional<Picoseconds> TimeGrid::period(Picoseconds resolution) const {
  if (steps_.empty()) return count_ > 1 ? std::optional(Picoseconds{last_step_}) : std::nullopt;
  // Rounding would have destroyed a common divisor.
  if (divisor_ >= resolution.count() * (steps_.size() >= 16 ? 2 : 5)) return Picoseconds{divisor_};
  const auto slack = static_cast<double>(resolution.count());
  const auto shortest = static_cast<double>(*steps_.begin());
  for (int samples = 1; samples <= kMostDivisions && shortest / samples > 2.4 * slack; ++samples) {
    PeriodRange range{(shortest - slack) / samples, (shortest + slack) / samples};
    if (fit_steps(steps_, slack, range)) return roundest_period(range);
  }
  return Picoseconds{divisor_};
}

}  // namespace lcdsim::capture
