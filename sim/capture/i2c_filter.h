#pragma once
#include <deque>

#include "sim/judge/adapters/adapter.h"

namespace lcdsim::capture {

/// Does to sampled I2C lines what a chip's inputs do, and an analyser's do not: it drops spikes,
/// and holds SDA over the fall of SCL.
class I2cFilter {
 public:
  I2cFilter(Adapter& adapter, Picoseconds sample_period)
      : adapter_(adapter), period_(sample_period) {}

  /// The first call gives the starting levels.
  void take(Picoseconds time, const SerialLines& lines);
  void finish() { release(Picoseconds::max()); }

 private:
  struct Edge {
    Picoseconds time;
    Level SerialLines::*line;
    Level level;
  };

  void add(const Edge& edge);
  void release(Picoseconds before);

  Adapter& adapter_;
  Picoseconds period_;
  std::optional<SerialLines> taken_;
  SerialLines given_;
  std::deque<Edge> held_;
  std::optional<Picoseconds> clock_rose_;  ///< Unset once SDA has moved since.
};

}  // namespace lcdsim::capture
