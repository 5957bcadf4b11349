#pragma once
#include <optional>
#include <string_view>

#include "lcdsim/time.h"

namespace lcdsim {

// What a signal's name says about it.
[[nodiscard]] bool names_clock(std::string_view name);
[[nodiscard]] bool names_reset(std::string_view name);
[[nodiscard]] bool names_button(std::string_view name);
/// As the output of a PLL that says it has locked.
[[nodiscard]] bool names_lock(std::string_view name);
[[nodiscard]] bool names_read(std::string_view name);
[[nodiscard]] bool names_active_low(std::string_view name);
/// Outright, as rst_p does: a bare rst is as often active low.
[[nodiscard]] bool names_active_high(std::string_view name);
/// As HEX0, LEDR and VGA_HS.
[[nodiscard]] bool names_other_peripheral(std::string_view name);
/// As lcd_wr, which is R/W on some boards and not on others.
[[nodiscard]] bool may_name_direction_pin(std::string_view name);
enum class BusControl : std::uint8_t { None, DrivesWhenHigh, DrivesWhenLow, EitherWay };
[[nodiscard]] BusControl bus_control_in_name(std::string_view name);
/// As in clk_48Mhz, SYS_CLK_50M and CLOCK_50.
[[nodiscard]] std::optional<Frequency> frequency_in_name(std::string_view name);

}  // namespace lcdsim
