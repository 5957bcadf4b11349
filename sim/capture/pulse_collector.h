#pragma once
#include <vector>

#include "lcdsim/transfer.h"

namespace lcdsim::capture {

/// Collects whole E pulses with what they latch, and judges nothing.
class PulseCollector {
 public:
  /// The first call gives the starting values.
  void take(Picoseconds time, const Pins& pins) {
    for (std::size_t index = 0; last_ && index < kMaxControllers; ++index) {
      const bool high = pins.e[index] == Level::High;
      if (high == (last_->e[index] == Level::High)) continue;
      if (high) rises_[index] = time;
      if (high || !rises_[index]) continue;
      const Access access = to_access(last_->rs == Level::High, last_->rw == Level::High);
      pulses_.push_back(
          {*rises_[index], time, static_cast<std::uint8_t>(index), access, last_->db});
    }
    last_ = pins;
  }

  [[nodiscard]] const std::vector<Pulse>& pulses() const { return pulses_; }

 private:
  std::optional<Pins> last_;
  std::array<std::optional<Picoseconds>, kMaxControllers> rises_;
  std::vector<Pulse> pulses_;
};

}  // namespace lcdsim::capture
