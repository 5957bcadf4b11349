#pragma once
#include <cstdint>
#include <optional>

#include "lcdsim/time.h"

namespace lcdsim {

/// A square wave whose edges lie at exact rational times, cut down to whole picoseconds. So it
/// never drifts, and cycles that add up to a whole number of picoseconds always measure just that.
/// It starts low. Edges count from 1, and the odd ones rise.
class ClockWave {
 public:
  /// First rises half a period after time zero. The frequency counts to the millihertz.
  explicit ClockWave(Frequency frequency);

  [[nodiscard]] Picoseconds edge(std::uint64_t index) const;
  /// How many edges come before `time`.
  [[nodiscard]] std::uint64_t edges_before(Picoseconds time) const;
  [[nodiscard]] bool has_edge_at(Picoseconds time) const;
  [[nodiscard]] Frequency frequency() const;
  /// The shortest whole number of picoseconds that is a whole number of cycles, up to a second.
  [[nodiscard]] std::optional<Picoseconds> whole_period() const;

  /// The wave that first rises at this one's edge `index`, `multiply` / `divide` times as fast.
  [[nodiscard]] ClockWave scaled(std::uint64_t index, std::uint64_t multiply,
                                 std::uint64_t divide) const;
  /// The same wave, that many degrees later.
  [[nodiscard]] ClockWave delayed(double degrees) const;

 private:
  friend class ClockTicker;
  __extension__ using Wide = __int128;

  // Edge k is at (offset_ + k * step_) / scale_ picoseconds.
  Wide offset_ = 0;
  Wide step_;
  Wide scale_;
};

/// Walks a wave edge by edge, with no division.
class ClockTicker {
 public:
  /// Starts with `done` edges behind it.
  explicit ClockTicker(const ClockWave& wave, std::uint64_t done = 0);
  [[nodiscard]] Picoseconds next() const { return next_; }

  void tick() {
    next_ += whole_step_;
    fraction_ += fraction_step_;
    if (fraction_ >= scale_) {
      fraction_ -= scale_;
      ++next_;
    }
  }

 private:
  Picoseconds next_;
  Picoseconds whole_step_;
  ClockWave::Wide fraction_;
  ClockWave::Wide fraction_step_;
  ClockWave::Wide scale_;
};

}  // namespace lcdsim
