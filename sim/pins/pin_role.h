#pragma once
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "lcdsim/pins.h"
#include "sim/support/error.h"

namespace lcdsim {

/// The twelve lines, the data bus as a whole, and the other ports of a bus that is split in three.
enum class PinRole : std::uint8_t {
  E,
  E2,
  Rs,
  Rw,
  Db0,
  Db1,
  Db2,
  Db3,
  Db4,
  Db5,
  Db6,
  Db7,
  Db,
  DbOe,
  DbOen,
  DbIn,
  // A backpack's.
  Ser,
  Sck,
  Latch,
  Sda,
  Scl,
  SdaOe,
  SdaOen,
  SdaIn,
  SclOe,
  SclOen,
  SclIn
};
inline constexpr std::size_t kPinLines = 12;

[[nodiscard]] constexpr std::size_t index_of(PinRole role) {
  return static_cast<std::size_t>(role);
}
[[nodiscard]] constexpr PinRole role_at(std::size_t index) {
  return static_cast<PinRole>(index);
}
[[nodiscard]] constexpr PinRole data_line(int bit) {
  return role_at(index_of(PinRole::Db0) + bit);
}

enum class SerialBus : std::uint8_t { I2c, Shift };

/// Unset for the module's own pins.
[[nodiscard]] std::optional<SerialBus> bus_of(PinRole role);
/// The data, the clock, and a shift register's latch.
[[nodiscard]] std::vector<PinRole> serial_roles(SerialBus bus);

[[nodiscard]] std::string name_of(PinRole role);
[[nodiscard]] PinRole parse_pin_role(std::string_view name, const Place& place);

/// `line` is not Db.
[[nodiscard]] Level level_of(const Pins& pins, PinRole line);
void set_level(Pins& pins, PinRole line, Level level);

/// The user's word on where a pin is. `signal` may end in a bit or slice: "io_out[3:0]".
struct PinChoice {
  PinRole role;
  std::string signal;
  Place place;
};

}  // namespace lcdsim
