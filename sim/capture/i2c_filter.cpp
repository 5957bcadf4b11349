#include "sim/capture/i2c_filter.h"

#include <algorithm>

namespace lcdsim::capture {
namespace {

// Both are from the I2C specification.
constexpr Picoseconds kLongestSpike = std::chrono::nanoseconds{50};
constexpr Picoseconds kInternalHold = std::chrono::nanoseconds{300};

}  // namespace

void I2cFilter::take(Picoseconds time, const SerialLines& lines) {
  if (!taken_) {
    taken_ = given_ = lines;
    adapter_.apply(time, lines);
  }
  release(time - 2 * (kInternalHold + period_));
  for (const auto line : {&SerialLines::clock, &SerialLines::data}) {
    if (lines.*line != (*taken_).*line) add({time, line, lines.*line});
  }
  taken_ = lines;
}

void I2cFilter::add(const Edge& edge) {
  const auto last = std::find_if(held_.rbegin(), held_.rend(),
                                 [&](const Edge& other) { return other.line == edge.line; });
  if (last != held_.rend() && edge.time - last->time <= kLongestSpike) {
    held_.erase(std::next(last).base());
  } else {
    held_.push_back(edge);
  }
}

void I2cFilter::release(Picoseconds before) {
  for (; !held_.empty() && held_.front().time < before; held_.pop_front()) {
    Edge edge = held_.front();
    const bool clock = edge.line == &SerialLines::clock;
    if (!clock && clock_rose_ && held_.size() > 1 && held_[1].line == &SerialLines::clock) {
      // A repeated START lies near the middle of the clock's high time, not at its very end.
      const Picoseconds early = held_[1].time - edge.time;
      const bool close = early <= std::max(kInternalHold, period_ * 3 / 2);
      if (close && edge.time - *clock_rose_ >= 4 * early) edge.time += early;
    }
    // Data that moves in the very sample of the rise belongs before it.
    if (clock || edge.time != clock_rose_) {
      clock_rose_ = clock && edge.level != Level::Low ? std::optional(edge.time) : std::nullopt;
    }
    given_.*edge.line = edge.level;
    adapter_.apply(edge.time, given_);
  }
}

}  // namespace lcdsim::capture
