#pragma once
#include <chrono>
#include <cmath>
#include <cstdint>

namespace lcdsim {

/// Every instant and interval. 64 bits hold 106 days.
using Picoseconds = std::chrono::duration<std::int64_t, std::pico>;

/// A stretch of time, both ends included.
struct TimeSpan {
  Picoseconds from{};
  Picoseconds to{};

  [[nodiscard]] constexpr bool holds(Picoseconds time) const { return from <= time && time <= to; }
};

struct Frequency {
  double hertz = 0;

  /// The length of `cycles` periods, to the nearest picosecond.
  [[nodiscard]] Picoseconds period(double cycles = 1) const {
    return Picoseconds{std::llround(cycles * 1e12 / hertz)};
  }
  [[nodiscard]] double cycles_in(Picoseconds interval) const {
    return static_cast<double>(interval.count()) * hertz / 1e12;
  }
};

}  // namespace lcdsim
