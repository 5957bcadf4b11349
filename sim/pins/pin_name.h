#pragma once
#include <optional>
#include <string>
#include <string_view>

#include "sim/pins/pin_role.h"

namespace lcdsim {

/// What a name such as "oLCD1_Data_4" says about its signal.
struct PinName {
  enum class Side : std::uint8_t { Plain, In, Out, DriveWhenHigh, DriveWhenLow };

  PinRole role = PinRole::E;  ///< E, Rs, Rw or Db.
  std::string keyword;        ///< "data"
  std::optional<int> number;  ///< 4
  std::string stem;           ///< "lcd 1": the words that the pins of one bus share.
  std::string affixes;        ///< "o": the words that they need not share.
  Side side = Side::Plain;
  bool names_display = false;
  int distance = 0;  ///< From the pin: 1 for a register or copy, 2 for its next value.
};

[[nodiscard]] std::optional<PinName> read_pin_name(std::string_view name);

}  // namespace lcdsim
