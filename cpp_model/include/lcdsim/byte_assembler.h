#pragma once
#include <optional>

#include "lcdsim/transfer.h"

namespace lcdsim {

/// Pairs nibbles into bytes. Reads and writes share one toggle, and the second half decides which
/// kind of access the byte is.
class ByteAssembler {
 public:
  /// With `low_nibble_next`, the first whole pulse ends a byte whose start was not seen, and is
  /// skipped.
  explicit ByteAssembler(std::uint8_t open_low_nibble = 0x0F, bool low_nibble_next = false)
      : open_low_nibble_(open_low_nibble), skip_(low_nibble_next) {}

  /// The byte that `pulse` completes, if it does.
  [[nodiscard]] std::optional<Transfer> take(const Pulse& pulse, bool eight_bit) {
    if (skips(pulse, eight_bit)) {
      skip_ = false;
      return std::nullopt;
    }
    skip_ = false;
    if (!eight_bit && !first_half_) {
      first_half_ = pulse;
      return std::nullopt;
    }
    Transfer transfer;
    transfer.start = first_half_ ? first_half_->rise : pulse.rise;
    transfer.end = pulse.fall;
    transfer.controller = pulse.controller;
    transfer.access = pulse.access;
    transfer.stray = pulse.stray || (first_half_ && first_half_->stray);
    transfer.four_bit = first_half_.has_value();
    transfer.data = first_half_ ? (first_half_->db.pulled_up() & 0xF0) | pulse.db.pulled_up() >> 4
                                : pulse.db.high | (pulse.db.floating & (0xF0 | open_low_nibble_));
    first_half_.reset();
    return transfer;
  }

  /// The high nibble that awaits its low one.
  [[nodiscard]] const std::optional<Pulse>& first_half() const { return first_half_; }
  [[nodiscard]] bool skipping() const { return skip_; }
  /// Whether `pulse` is the low half of a byte whose high half was not seen.
  [[nodiscard]] bool skips(const Pulse& pulse, bool eight_bit) const {
    return pulse.under_way && !eight_bit ? !skip_ : skip_;
  }

 private:
  std::uint8_t open_low_nibble_;
  bool skip_;
  std::optional<Pulse> first_half_;
};

}  // namespace lcdsim
