#pragma once
#include <vector>

#include "lcdsim/transfer.h"

namespace lcdsim::capture {

/// Collects the pulses on E with what they latch, and judges nothing.
class PulseCollector {
 public:
  /// The first call gives the starting values.
  void take(Picoseconds time, const Pins& pins) {
    if (!last_) {
      start_ = time;
      first_pins_ = pins;
    }
    for (std::size_t index = 0; last_ && index < kMaxControllers; ++index) {
      const bool high = pins.e[index] == Level::High;
      if (high == (last_->e[index] == Level::High)) continue;
      if (high) {
        rises_[index] = time;
        continue;
      }
      const Access access = to_access(last_->rs == Level::High, last_->rw == Level::High);
      pulses_.push_back({rises_[index].value_or(start_), time, static_cast<std::uint8_t>(index),
                         access, last_->db});
      pulses_.back().under_way = !rises_[index];
    }
    last_ = pins;
  }

  [[nodiscard]] const std::vector<Pulse>& pulses() const { return pulses_; }
  [[nodiscard]] const Pins& first_pins() const { return first_pins_; }

 private:
  Pins first_pins_;
  Picoseconds start_{};
  std::optional<Pins> last_;
  std::array<std::optional<Picoseconds>, kMaxControllers> rises_;
  std::vector<Pulse> pulses_;
};

}  // namespace lcdsim::capture
