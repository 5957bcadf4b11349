#pragma once
#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/pins/pin_role.h"
#include "sim/support/flags.h"

namespace lcdsim {

enum class Chip : std::uint8_t { Pcf8574, Pcf8574a, Mcp23008, Hc595 };

/// Seven bits, without the one for read or write.
using I2cAddress = std::uint8_t;

/// The bit of a backpack's port that each of the module's pins is wired to.
struct PortMap {
  int rs = 0;
  std::optional<int> rw;  ///< Unset if it is grounded.
  int e = 0;
  std::array<int, 4> db{};  ///< DB4 first.
  std::optional<int> e2{};

  /// DB7..4 as `port` sets them.
  [[nodiscard]] int nibble(std::uint8_t port) const {
    return (port >> db[0] & 1) | (port >> db[1] & 1) << 1 | (port >> db[2] & 1) << 2 |
           (port >> db[3] & 1) << 3;
  }
  /// "rs=0,rw=1,e=2,db=4567", as `--adapter` takes it.
  [[nodiscard]] std::string text() const;

  friend bool operator==(const PortMap& a, const PortMap& b) {
    return a.rs == b.rs && a.rw == b.rw && a.e == b.e && a.db == b.db && a.e2 == b.e2;
  }
};

struct KnownBoard {
  std::string_view name;
  PortMap map;
};

/// The commonest comes first.
[[nodiscard]] const std::vector<KnownBoard>& boards_with(Chip chip);
[[nodiscard]] std::optional<std::string> board_name(Chip chip, const PortMap& map);

/// The user's word on the backpack. What is unset is worked out from the traffic.
struct AdapterChoice {
  std::optional<Chip> chip;
  std::optional<I2cAddress> address;
  std::optional<PortMap> map;

  [[nodiscard]] std::optional<SerialBus> bus() const;
  /// Whether such a backpack could answer at `candidate`.
  [[nodiscard]] bool could_be_at(I2cAddress candidate) const;
};

/// A backpack that is simulated with its module.
struct LiveBackpack {
  SerialBus bus = SerialBus::I2c;
  AdapterChoice choice;
};

[[nodiscard]] Flag adapter_flag(std::optional<std::string>& given);
/// NAME[:MAP], where MAP has a board's name or its pins, and perhaps an address.
[[nodiscard]] AdapterChoice parse_adapter(std::string_view text, const Place& place);
/// The reverse, for a flag to paste.
[[nodiscard]] std::string adapter_text(const AdapterChoice& choice);

/// "PCF8574A"
[[nodiscard]] std::string title_of(Chip chip);
/// "0x27"
[[nodiscard]] std::string hex_text(std::uint8_t value);

}  // namespace lcdsim
