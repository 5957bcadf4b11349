#pragma once
#include "lcdsim/finding.h"
#include "lcdsim/module_options.h"

namespace lcdsim {

/// A coarse capture can lose a legal pulse, or show a legal write with the value from before it.
/// Once there are signs of that, errors that such a misreading would produce are undecided.
class SamplingDoubt {
 public:
  SamplingDoubt(const ModuleProfile& profile, const ModuleOptions& options);

  /// Call it at the fall, and again once the hold times are known.
  void see(const Pulse& pulse);
  [[nodiscard]] bool clouds(const Finding& occurrence) const;
  /// Whether a legal pulse fits between two samples.
  [[nodiscard]] bool hides_pulses() const { return hides_pulses_; }

 private:
  Picoseconds period_;
  Picoseconds instruction_time_;
  Picoseconds read_delay_;
  bool hides_pulses_;
  bool hides_set_up_;
  bool pulses_in_doubt_ = false;
  bool values_in_doubt_ = false;
  bool answers_in_doubt_ = false;
};

}  // namespace lcdsim
