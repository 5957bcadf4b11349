#pragma once
#include <cstdint>

#include "sim/judge/adapters/adapter_choice.h"

namespace lcdsim {

/// Follows SDA and SCL as a device on the bus does. It knows nothing of time.
class I2cDecoder {
 public:
  enum class Event : std::uint8_t {
    None,
    Start,
    Stop,
    ClockFell,
    Bit,   ///< SCL rose on one of a byte's eight bits.
    Byte,  ///< SCL rose on its acknowledge.
  };

  /// The first call gives the starting levels. Where both lines change, SDA is taken to move while
  /// SCL is low.
  Event take(bool sda, bool scl) {
    const bool sda_moved = sda != sda_;
    const bool scl_moved = scl != scl_;
    const bool starting = !started_;
    sda_ = sda;
    scl_ = scl;
    started_ = true;
    if (starting) return Event::None;
    if (scl_moved && in_transfer_) return scl ? take_bit() : Event::ClockFell;
    if (scl_moved || !sda_moved || !scl) return Event::None;
    bits_cut_ = in_transfer_ ? bits_ % 9 : 0;
    ragged_ = in_transfer_ && bits_ > 1;
    in_transfer_ = !sda;
    bits_ = 0;
    bytes_ = 0;
    return sda ? Event::Stop : Event::Start;
  }

  /// Of the byte under way, up to 9 with its acknowledge.
  [[nodiscard]] int bits() const { return bits_; }
  /// Of the byte that the last START or STOP ended. Making either takes one clock.
  [[nodiscard]] int bits_cut() const { return bits_cut_; }

  /// Whether the transfer that it ended was not whole bytes and that one clock.
  [[nodiscard]] bool ended_ragged() const { return ragged_; }

  // Once the byte has its eight bits.
  [[nodiscard]] std::uint8_t value() const { return value_; }
  [[nodiscard]] bool is_address() const { return bytes_ == 1; }
  [[nodiscard]] I2cAddress address() const { return first_ >> 1; }
  [[nodiscard]] bool reading() const { return (first_ & 1) != 0; }
  /// At a Byte.
  [[nodiscard]] bool acknowledged() const { return !sda_; }

 private:
  Event take_bit() {
    bits_ = bits_ % 9 + 1;
    if (bits_ == 9) return Event::Byte;
    value_ = value_ << 1 | (sda_ ? 1 : 0);
    if (bits_ == 8 && ++bytes_ == 1) first_ = value_;
    return Event::Bit;
  }

  bool started_ = false;
  bool sda_ = true;
  bool scl_ = true;
  bool in_transfer_ = false;
  bool ragged_ = false;
  int bits_ = 0;
  int bits_cut_ = 0;
  std::uint64_t bytes_ = 0;
  std::uint8_t value_ = 0;
  std::uint8_t first_ = 0;
};

}  // namespace lcdsim
