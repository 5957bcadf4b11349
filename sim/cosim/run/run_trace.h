#pragma once
#include <optional>
#include <vector>

#include "sim/cosim/run/run.h"

namespace lcdsim {

/// Enough of a run's events to tell whether another run differs, in bounded memory.
class RunTrace {
 public:
  /// Whether the host's outputs count, beside the LCD pins and what steps see.
  enum class Outputs : std::uint8_t { Ignored, Compared };
  explicit RunTrace(Outputs outputs) : outputs_(outputs) {}

  void add(const RunEvent& event);

  /// Runs `plan`, and returns the time by which it had gone another way, if it did. With a
  /// `horizon`, what comes after that is left out.
  [[nodiscard]] std::optional<Picoseconds> first_difference(
      RunPlan plan, std::optional<Picoseconds> horizon = std::nullopt) const;

  void set_end(const RunStop& stop) { stop_ = stop; }

 private:
  class Follower;
  struct Point {
    Picoseconds time;
    std::uint64_t digest;  ///< Of all events up to this one.
  };

  Outputs outputs_;
  std::vector<Point> points_;  ///< The first events; later ones count only in `last_`.
  Point last_{};
  RunStop stop_;
};

}  // namespace lcdsim
