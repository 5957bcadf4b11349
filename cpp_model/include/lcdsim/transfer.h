#pragma once
#include <array>
#include <cstdint>
#include <optional>

#include "lcdsim/pins.h"
#include "lcdsim/rule.h"
#include "lcdsim/time.h"

namespace lcdsim {

/// What RS and R/W select.
enum class Access : std::uint8_t { Instruction, WriteData, ReadStatus, ReadData };

[[nodiscard]] constexpr Access to_access(bool rs, bool read) {
  return static_cast<Access>((read ? 2 : 0) + (rs ? 1 : 0));
}
[[nodiscard]] constexpr bool is_read(Access access) {
  return access == Access::ReadStatus || access == Access::ReadData;
}
[[nodiscard]] constexpr bool is_data(Access access) {
  return access == Access::WriteData || access == Access::ReadData;
}

/// In order of the highest set bit, which is what selects an instruction.
enum class Instruction : std::uint8_t {
  Null,
  Clear,
  Home,
  EntryMode,
  DisplayControl,
  Shift,
  FunctionSet,
  SetCgramAddress,
  SetDdramAddress,
};

[[nodiscard]] constexpr Instruction to_instruction(std::uint8_t code) {
  int bits = 0;
  while ((code >> bits) != 0) ++bits;
  return static_cast<Instruction>(bits);
}

/// One high pulse on one E.
struct Pulse {
  Picoseconds rise{};
  Picoseconds fall{};
  std::uint8_t controller = 0;
  Access access = Access::Instruction;
  DataBus db;  ///< Just before the fall. On a live read, the module's answer.
  std::uint8_t changes_while_high = 0;  ///< Of DB, on a write. Stops counting at 255.
  /// By rule, where measured. `tc` is the cycle that this pulse's rise ended.
  std::array<std::optional<Picoseconds>, kPulseRules> intervals{};
  bool under_way = false;  ///< E was high at the start, which `rise` then is. It is not timed.
  bool stray = false;      ///< The host did not mean it. It latches, but is not judged.
};

/// Whether the pulse, taken in 8-bit mode, is a function set.
[[nodiscard]] constexpr bool is_function_set(const Pulse& pulse) {
  return pulse.access == Access::Instruction &&
         to_instruction(pulse.db.pulled_up()) == Instruction::FunctionSet;
}

/// One whole byte, as the controller took or gave it.
struct Transfer {
  Picoseconds start{};  ///< The first E rise.
  Picoseconds end{};    ///< The last E fall.
  std::uint8_t controller = 0;
  Access access = Access::Instruction;
  std::uint8_t data = 0;
  bool four_bit = false;
  bool dropped = false;  ///< The controller was busy, so this had no effect.
  bool in_cgram = false;
  std::optional<std::uint8_t> address;  ///< AC beforehand, where known.
  /// Since the last execution began, and what that needed. Unset on status reads, and where a
  /// poll showed that it had ended.
  std::optional<Picoseconds> waited;
  Picoseconds needed{};
  bool stray = false;  ///< One of its pulses is.
};

/// A transfer with its pulses, once their hold times are known.
struct Transaction {
  Transfer transfer;
  Pulse first;
  std::optional<Pulse> second;
};

}  // namespace lcdsim
