#pragma once
#include <array>
#include <cstddef>
#include <cstdint>

namespace lcdsim {

/// A 40x4 module has two controllers, each with an E of its own.
inline constexpr std::size_t kMaxControllers = 2;

enum class Level : std::uint8_t { Low, High, Unknown, Floating };

[[nodiscard]] constexpr Level to_level(bool high) {
  return high ? Level::High : Level::Low;
}

/// DB7..0 in four states. A line is in at most one of the three masks; in none, it is low.
struct DataBus {
  std::uint8_t high = 0;
  std::uint8_t unknown = 0;
  std::uint8_t floating = 0;

  /// `value` on the lines in `mask`; the others float.
  [[nodiscard]] static constexpr DataBus driven(std::uint8_t value, std::uint8_t mask = 0xFF) {
    return {static_cast<std::uint8_t>(value & mask), 0, static_cast<std::uint8_t>(~mask)};
  }
  [[nodiscard]] static constexpr DataBus released() { return {0, 0, 0xFF}; }

  /// What an input sees, given the module's pull-ups.
  [[nodiscard]] constexpr std::uint8_t pulled_up() const { return high | floating; }

  [[nodiscard]] constexpr Level line(int index) const {
    const unsigned bit = 1U << index;
    if ((unknown & bit) != 0) return Level::Unknown;
    return (floating & bit) != 0 ? Level::Floating : to_level((high & bit) != 0);
  }
  constexpr void set_line(int index, Level level) {
    const unsigned bit = 1U << index;
    high = (high & ~bit) | (level == Level::High ? bit : 0);
    unknown = (unknown & ~bit) | (level == Level::Unknown ? bit : 0);
    floating = (floating & ~bit) | (level == Level::Floating ? bit : 0);
  }

  friend constexpr bool operator==(DataBus a, DataBus b) {
    return a.high == b.high && a.unknown == b.unknown && a.floating == b.floating;
  }
  friend constexpr bool operator!=(DataBus a, DataBus b) { return !(a == b); }
};

/// The wires when both sides drive: a line that both drive is unknown.
[[nodiscard]] constexpr DataBus resolve(DataBus a, DataBus b) {
  const auto clash = static_cast<std::uint8_t>(~a.floating & ~b.floating);
  return {static_cast<std::uint8_t>((a.high | b.high) & ~clash),
          static_cast<std::uint8_t>(a.unknown | b.unknown | clash),
          static_cast<std::uint8_t>(a.floating & b.floating)};
}

/// The module's inputs. In a live run `db` is what the master drives; in a recording it is the
/// wires, with the real module's answers on them.
struct Pins {
  std::array<Level, kMaxControllers> e{Level::Low, Level::Low};
  Level rs = Level::Low;
  Level rw = Level::Low;
  DataBus db = DataBus::released();

  friend bool operator==(const Pins& a, const Pins& b) {
    return a.e == b.e && a.rs == b.rs && a.rw == b.rw && a.db == b.db;
  }
  friend bool operator!=(const Pins& a, const Pins& b) { return !(a == b); }
};

[[nodiscard]] constexpr bool any_enable_high(const Pins& pins) {
  return pins.e[0] == Level::High || pins.e[1] == Level::High;
}

}  // namespace lcdsim
