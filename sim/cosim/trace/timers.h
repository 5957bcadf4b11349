#pragma once
#include "sim/cosim/trace/instant.h"

namespace lcdsim::trace {

/// A constant of the netlist, and what is known of where it was written.
struct Given {
  std::uint64_t value = 0;
  int width = 0;
  std::uint64_t scale = 1;  ///< Counts for each one of `value`.
  bool compared = false;    ///< It is itself one side of a comparison; else it is assigned.
  Position statement;
  Position at;
  std::optional<Leg> leg;  ///< If it is assigned to a net with a name.
};

/// One way to say how far a counter goes. There are several where a register holds the number, and
/// several assignments give it that.
struct Limit {
  std::uint64_t count = 0;
  std::vector<Given> givens;
};

/// A counter that ran out during an interval, on the way to its closing edge.
struct Timer {
  NetId counter = 0;
  Picoseconds step{};   ///< What one more count adds to the interval.
  Picoseconds share{};  ///< Of the interval.
  std::uint64_t peak = 0;
  bool divides_clock = false;
  /// No limit is known, so the design may go by its bits, or by its wrapping around. One more count
  /// then stands for the whole interval.
  bool runs_free = false;
  Limit limit;
  std::vector<Limit> later;  ///< Those that the same count meets at `limit` or beyond, in order.
  std::set<NetId> carriers;  ///< Named nets that hold the count or a limit.
};

struct TimerSearch {
  Period interval;
  Value closing_pin;
  std::vector<Value> pins;
  std::vector<NetId> registers;
  Picoseconds cycle{};  ///< Of the bus clock.
};

/// Follows the closing edge back, from each register to the change that let it change. The timer
/// with the largest share comes first.
[[nodiscard]] std::vector<Timer> find_timers(Equations& equations, const History& history,
                                             const TimerSearch& search);

}  // namespace lcdsim::trace
