#include "sim/pins/pin_role.h"

#include <algorithm>

#include "sim/support/text.h"

namespace lcdsim {
namespace {

const std::vector<std::string>& role_names() {
  static const std::vector<std::string> names{
      "e",     "e2",  "rs",  "rw",     "db0",     "db1",    "db2",    "db3",     "db4",
      "db5",   "db6", "db7", "db",     "db_oe",   "db_oen", "db_in",  "ser",     "sck",
      "latch", "sda", "scl", "sda_oe", "sda_oen", "sda_in", "scl_oe", "scl_oen", "scl_in"};
  return names;
}

int data_bit(PinRole line) {
  return static_cast<int>(index_of(line) - index_of(PinRole::Db0));
}

}  // namespace

std::optional<SerialBus> bus_of(PinRole role) {
  if (role < PinRole::Ser) return std::nullopt;
  return role < PinRole::Sda ? SerialBus::Shift : SerialBus::I2c;
}

std::vector<PinRole> serial_roles(SerialBus bus) {
  if (bus == SerialBus::I2c) return {PinRole::Sda, PinRole::Scl};
  return {PinRole::Ser, PinRole::Sck, PinRole::Latch};
}

std::string name_of(PinRole role) {
  return role_names().at(index_of(role));
}

PinRole parse_pin_role(std::string_view name, const Place& place) {
  const std::vector<std::string>& names = role_names();
  const std::string wanted = to_lower(trim(name));
  const auto match = std::find(names.begin(), names.end(), wanted == "e1" ? "e" : wanted);
  if (match == names.end()) {
    throw Error(place, quote(name) +
                           " is not a pin: use e, e2, rs, rw, db, db0 to db7, db_oe, db_oen or "
                           "db_in; or for a backpack sda and scl, or ser, sck and latch");
  }
  return role_at(match - names.begin());
}

Level level_of(const Pins& pins, PinRole line) {
  if (line <= PinRole::E2) return pins.e[index_of(line)];
  if (line <= PinRole::Rw) return line == PinRole::Rs ? pins.rs : pins.rw;
  return pins.db.line(data_bit(line));
}

void set_level(Pins& pins, PinRole line, Level level) {
  if (line <= PinRole::E2) {
    pins.e[index_of(line)] = level;
  } else if (line <= PinRole::Rw) {
    (line == PinRole::Rs ? pins.rs : pins.rw) = level;
  } else {
    pins.db.set_line(data_bit(line), level);
  }
}

}  // namespace lcdsim
