#pragma once
#include <vector>

#include "sim/judge/run_result.h"

namespace lcdsim::fix {

/// Registers between a design and its pins. E always leaves from one.
struct Retiming {
  int rise = 1;  ///< By how many cycles the edges of E are delayed.
  int fall = 1;
  bool on_falling_edge = false;  ///< E's registers take the other edge, and so half a cycle less.
  // These follow the design only while its own E is high.
  bool holds_control = false;
  bool holds_data = false;
  bool starts_high = false;  ///< As the design's own E does, lest a pulse be added at power-up.
};

/// What the pulses of some runs leave to work with.
class PulseRoom {
 public:
  /// `shortest_gap` is from a fall of E to its next rise.
  void add(const RunResult& run, Picoseconds shortest_gap);

  /// Those that should meet every AC limit but tc with `spare` left over, fewest registers first.
  [[nodiscard]] std::vector<Retiming> retimings(Picoseconds cycle, Picoseconds spare) const;

 private:
  static constexpr Picoseconds kPlenty = std::chrono::hours{1};

  [[nodiscard]] std::optional<Retiming> complete(Retiming plan, Picoseconds cycle,
                                                 Picoseconds spare) const;

  std::array<Picoseconds, kPulseRules> needed_{};
  std::array<Picoseconds, kPulseRules> slack_{kPlenty, kPlenty, kPlenty, kPlenty, kPlenty, kPlenty};
  Picoseconds width_ = kPlenty;
  Picoseconds gap_ = kPlenty;
  std::optional<Picoseconds> lateness_;  ///< Of RS or R/W, where it changes after E has risen.
};

}  // namespace lcdsim::fix
