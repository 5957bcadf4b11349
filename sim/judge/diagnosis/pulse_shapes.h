#pragma once
#include <optional>
#include <vector>

#include "lcdsim/transfer.h"

namespace lcdsim {

/// A pulse on E, and how the other lines moved around it.
struct PulseShape {
  Picoseconds rise;
  Picoseconds fall;
  std::uint8_t controller;
  Access access;
  std::uint8_t value;
  std::optional<Picoseconds> lines_set;    ///< The last change of another line before the fall.
  std::optional<Picoseconds> lines_freed;  ///< The first from the fall on.

  [[nodiscard]] Picoseconds width() const { return fall - rise; }
};

/// Keeps the first pulses of a run and, of the later ones, those around a sudden change of width.
class PulseShapes {
 public:
  static constexpr std::size_t kFirstPulses = 1 << 14;
  static constexpr std::size_t kMostPulses = 1 << 16;

  /// Every change of the pins, the one that ends a pulse before that pulse.
  void follow(Picoseconds time, const Pins& before, const Pins& after);
  void add(const Pulse& pulse);

  [[nodiscard]] const std::vector<PulseShape>& all() const { return shapes_; }
  /// Whether the lines held a new value for as long as they ever do for a pulse, but E did not
  /// move.
  [[nodiscard]] bool has_unlatched_value() const { return longest_unlatched_ >= shortest_latched_; }

 private:
  Picoseconds longest_unlatched_{};
  Picoseconds shortest_latched_ = Picoseconds::max();
  bool latched_ = false;  ///< The value now on the lines.
  std::vector<PulseShape> shapes_;
  std::optional<Picoseconds> last_change_;
  std::optional<Picoseconds> change_before_;
};

}  // namespace lcdsim
