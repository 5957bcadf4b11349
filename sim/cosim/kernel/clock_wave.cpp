#include "sim/cosim/kernel/clock_wave.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace lcdsim {

ClockWave::ClockWave(Frequency frequency) {
  constexpr std::int64_t kHalfPeriodOfOneMillihertz = 500'000'000'000'000;
  const std::int64_t millihertz = std::max(std::llround(frequency.hertz * 1000), 1LL);
  const std::int64_t common = std::gcd(kHalfPeriodOfOneMillihertz, millihertz);
  step_ = kHalfPeriodOfOneMillihertz / common;
  scale_ = millihertz / common;
}

Picoseconds ClockWave::edge(std::uint64_t index) const {
  const Wide time = (offset_ + index * step_) / scale_;
  return Picoseconds{static_cast<std::int64_t>(std::min<Wide>(time, Picoseconds::max().count()))};
}

std::uint64_t ClockWave::edges_before(Picoseconds time) const {
  const Wide span = time.count() * scale_ - offset_;
  return span > 0 ? static_cast<std::uint64_t>((span - 1) / step_) : 0;
}

bool ClockWave::has_edge_at(Picoseconds time) const {
  return edge(edges_before(time) + 1) == time;
}

Frequency ClockWave::frequency() const {
  return {5e11 * static_cast<double>(scale_) / static_cast<double>(step_)};
}

std::optional<Picoseconds> ClockWave::whole_period() const {
  Wide common = 2 * step_;
  for (Wide rest = scale_; rest != 0;) common = std::exchange(rest, common % rest);
  const Wide period = 2 * step_ / common;
  if (period > Picoseconds{std::chrono::seconds{1}}.count()) return std::nullopt;
  return Picoseconds{static_cast<std::int64_t>(period)};
}

ClockWave ClockWave::scaled(std::uint64_t index, std::uint64_t multiply,
                            std::uint64_t divide) const {
  const std::uint64_t common = std::gcd(multiply, divide);
  ClockWave result = *this;
  result.step_ = step_ * (divide / common);
  result.scale_ = scale_ * (multiply / common);
  result.offset_ = (offset_ + index * step_) * (multiply / common) - result.step_;
  return result;
}

ClockWave ClockWave::delayed(double degrees) const {
  const double turns = degrees / 360 - std::floor(degrees / 360);
  ClockWave result = *this;
  result.offset_ += static_cast<Wide>(std::round(turns * 2 * static_cast<double>(step_)));
  return result;
}

ClockTicker::ClockTicker(const ClockWave& wave, std::uint64_t done)
    : next_(wave.edge(done + 1)),
      whole_step_(static_cast<std::int64_t>(wave.step_ / wave.scale_)),
      fraction_((wave.offset_ + (done + 1) * wave.step_) % wave.scale_),
      fraction_step_(wave.step_ % wave.scale_),
      scale_(wave.scale_) {}

}  // namespace lcdsim
