#include "sim/judge/diagnosis/pulse_shapes.h"

#include <algorithm>
#include <utility>

namespace lcdsim {

void PulseShapes::follow(Picoseconds time, const Pins& before, const Pins& after) {
  latched_ = latched_ || any_enable_high(before);
  if (before.rs == after.rs && before.rw == after.rw && before.db == after.db) return;
  if (last_change_ && !shapes_.empty()) {
    const Picoseconds held = time - *last_change_;
    if (latched_) shortest_latched_ = std::min(shortest_latched_, held);
    if (!latched_ && before.db.high != 0) longest_unlatched_ = std::max(longest_unlatched_, held);
  }
  latched_ = false;
  change_before_ = std::exchange(last_change_, time);
  if (!shapes_.empty() && !shapes_.back().lines_freed) shapes_.back().lines_freed = time;
}

void PulseShapes::add(const Pulse& pulse) {
  const bool at_fall = last_change_ == pulse.fall;
  const PulseShape shape{pulse.rise,
                         pulse.fall,
                         pulse.controller,
                         pulse.access,
                         pulse.db.pulled_up(),
                         at_fall ? change_before_ : last_change_,
                         at_fall ? last_change_ : std::nullopt};
  if (shapes_.size() > kFirstPulses) {
    const auto [shortest, longest] =
        std::minmax({shapes_.end()[-2].width(), shapes_.back().width(), shape.width()});
    if (longest < 2 * shortest) shapes_.pop_back();
  }
  if (shapes_.size() < kMostPulses) shapes_.push_back(shape);
}

}  // namespace lcdsim
