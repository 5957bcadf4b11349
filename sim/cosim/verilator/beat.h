#pragma once
#include <cstdint>
#include <vector>

#include "sim/cosim/verilator/clock_tree.h"

namespace lcdsim {

/// The shortest stretch after which the faster clocks repeat. An edge of any other clock breaks it.
class Beat {
 public:
  enum class Moment : std::uint8_t { Within, Broken, First, Next };

  /// The next edge of the fastest clock will begin the first beat.
  void restart() { started_ = false; }
  /// Call it after every instant.
  [[nodiscard]] Moment after_instant(const ClockTree& clocks);

  // At the start of a beat.
  [[nodiscard]] std::uint64_t edges() const { return edges_[lead_]; }
  /// How many whole beats end before `until`, and before an edge of any other clock.
  [[nodiscard]] std::uint64_t count_before(Picoseconds until, const ClockTree& clocks);
  /// Returns the time of their last edge.
  Picoseconds pass(std::uint64_t beats, ClockTree& clocks);

 private:
  void choose(const ClockTree& clocks);

  std::uint64_t arrangement_ = 0;     ///< Of the clocks that it was chosen for.
  std::size_t lead_ = 0;              ///< The fastest.
  std::vector<std::uint64_t> edges_;  ///< Of each clock in a beat; 0 for those outside it.
  std::vector<std::uint64_t> start_;  ///< Each clock's edges before this beat.
  bool started_ = false;
  Picoseconds limit_{-1};
  std::uint64_t lead_limit_ = 0;  ///< The fastest clock's edges before `limit_`.
};

}  // namespace lcdsim
