#pragma once
#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "lcdsim/time.h"
#include "sim/judge/adapters/adapter_choice.h"

namespace lcdsim {

/// What a chip puts on its eight pins.
struct PortState {
  std::uint8_t value = 0;
  std::uint8_t driven = 0xFF;
};

/// One acknowledged byte of a transfer.
struct I2cAccess {
  enum class Kind : std::uint8_t { AddressToWrite, Write, Read };
  Picoseconds time{};
  Kind kind = Kind::Write;
  std::uint8_t value = 0;
};

/// The registers of a PCF8574 or an MCP23008.
class Expander {
 public:
  explicit Expander(Chip chip);
  /// As a driver leaves an MCP23008: all pins outputs, and the register pointer standing still.
  void assume_set_up();

  /// Returns the pins if the access may have changed them.
  std::optional<PortState> take(const I2cAccess& access);
  /// What the next read gives, if `pins` are on the port.
  [[nodiscard]] std::uint8_t answer(std::uint8_t pins) const;
  /// The reverse. Unset if the next read is of another register.
  [[nodiscard]] std::optional<std::uint8_t> pins_shown_by(std::uint8_t answer) const;

  [[nodiscard]] PortState port() const;
  [[nodiscard]] bool direction_was_written() const { return direction_was_written_; }

 private:
  static constexpr std::size_t kRegisters = 11;

  bool has_registers_;
  std::array<std::uint8_t, kRegisters> registers_{};
  std::uint8_t pointer_ = 0;
  bool pointer_comes_ = false;
  bool direction_was_written_ = false;
};

/// Which expander these accesses were meant for. An MCP23008's transfers open with a register.
[[nodiscard]] Chip guess_chip(I2cAddress address, const std::vector<I2cAccess>& accesses);

}  // namespace lcdsim
