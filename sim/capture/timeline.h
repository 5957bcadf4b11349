#pragma once
#include <functional>

#include "lcdsim/finding.h"
#include "lcdsim/profile.h"
#include "sim/capture/digitiser.h"
#include "sim/capture/probe_map.h"

namespace lcdsim::capture {

/// A trace as pin changes in picoseconds. Of a trace with gaps, the stretch with the most pulses.
class Timeline {
 public:
  /// Returns false to stop.
  using TakePins = std::function<bool(Picoseconds, const Pins&)>;
  using TakeLine = std::function<void(const LineDigitiser&)>;

  /// `analog` has a bit for each probe that reads volts.
  Timeline(Trace trace, const ProbeMap& probes, std::uint32_t analog);

  /// Error if the recording is then impossibly long.
  void set_scale(long double tick, Picoseconds offset);

  /// Keeps only the part from `from` to `to`, where they are given. Call it after `set_scale`.
  /// Error if that leaves nothing.
  void keep_part(std::optional<Picoseconds> from, std::optional<Picoseconds> to);

  /// `take_line` first gets each analog line of an oscilloscope.
  void replay(const Supply& supply, const TakePins& take, const TakeLine& take_line = {}) const;

  [[nodiscard]] Picoseconds start() const { return std::max(time_of(start_), part_.from); }
  [[nodiscard]] Picoseconds end() const { return std::min(time_of(end_), part_.to); }
  /// Where the recording itself starts, whatever part is kept.
  [[nodiscard]] Picoseconds first_time() const { return time_of(start_); }
  [[nodiscard]] bool reaches_the_end() const { return part_.to >= time_of(trace_.end()); }
  [[nodiscard]] bool has_volts() const { return trace_.has_volts(); }

  [[nodiscard]] bool has_gaps() const { return trace_.has_gaps(); }
  [[nodiscard]] std::uint64_t pulses_left_out() const { return pulses_left_out_; }

 private:
  void choose_stretch();
  void replay_volts(const Supply& supply, const TakePins& take, const TakeLine& take_line) const;
  [[nodiscard]] Picoseconds time_of(Ticks time) const {
    return Picoseconds{std::llrint(time * tick_)} + offset_;
  }

  Trace trace_;
  ProbeMap probes_;
  std::uint32_t analog_;
  long double tick_ = 1;
  Picoseconds offset_{};
  TimeSpan part_{Picoseconds::min(), Picoseconds::max()};
  Ticks start_ = 0;
  Ticks end_ = 0;
  std::uint64_t entries_before_ = 0;
  std::uint64_t pulses_left_out_ = 0;
};

}  // namespace lcdsim::capture
