#include "sim/embed/python/plain_values.h"

#include <array>
#include <string_view>

#include "sim/support/error.h"
#include "sim/support/text.h"

namespace lcdsim::python {
namespace py = pybind11;
namespace {

constexpr std::string_view kLevelDigits = "01XZ";  // In the order of Level.

char digit_of(Level level) {
  return kLevelDigits[static_cast<std::size_t>(level)];
}

const char* access_name(Access access) {
  constexpr std::array kNames{"instruction", "write-data", "read-status", "read-data"};
  return kNames.at(static_cast<std::size_t>(access));
}

template <std::size_t Size>
py::bytes bytes_of(const std::array<std::uint8_t, Size>& memory) {
  return std::string(memory.begin(), memory.end());
}

}  // namespace

Level level_from_digit(char digit) {
  const std::size_t place = kLevelDigits.find(digit);
  if (place == std::string_view::npos) {
    throw Error(quote(std::string(1, digit)) + " is not a level: write 0, 1, X or Z");
  }
  return static_cast<Level>(place);
}

Pins pins_from_digits(const std::string& digits) {
  const auto level = [&](std::size_t place) { return level_from_digit(digits.at(place)); };
  Pins pins{{level(0), level(1)}, level(2), level(3)};
  for (int line = 0; line < 8; ++line) pins.db.set_line(line, level(11 - line));
  return pins;
}

std::string digits_of(DataBus bus) {
  std::string digits;
  for (int line = 7; line >= 0; --line) digits += digit_of(bus.line(line));
  return digits;
}

std::string digits_of(const Pins& pins) {
  const std::string control{digit_of(pins.e[0]), digit_of(pins.e[1]), digit_of(pins.rs),
                            digit_of(pins.rw)};
  return control + digits_of(pins.db);
}

py::dict plain(const Pulse& pulse) {
  py::dict fields;
  fields["rise"] = pulse.rise.count();
  fields["fall"] = pulse.fall.count();
  fields["controller"] = pulse.controller;
  fields["access"] = access_name(pulse.access);
  fields["db"] = digits_of(pulse.db);
  return fields;
}

py::dict plain(const Transfer& transfer) {
  py::dict fields;
  fields["start"] = transfer.start.count();
  fields["end"] = transfer.end.count();
  fields["controller"] = transfer.controller;
  fields["access"] = access_name(transfer.access);
  fields["data"] = transfer.data;
  fields["dropped"] = transfer.dropped;
  return fields;
}

py::dict plain(const ControllerState& state) {
  py::dict fields;
  fields["ddram"] = bytes_of(state.ddram);
  fields["cgram"] = bytes_of(state.cgram);
  fields["address"] = state.address;
  fields["in_cgram"] = state.in_cgram;
  fields["shift"] = state.shift;
  fields["eight_bit"] = state.eight_bit;
  fields["two_lines"] = state.two_lines;
  fields["tall_font"] = state.tall_font;
  fields["display_on"] = state.display_on;
  fields["cursor_on"] = state.cursor_on;
  fields["blink_on"] = state.blink_on;
  fields["increment"] = state.increment;
  fields["shift_on_write"] = state.shift_on_write;
  return fields;
}

py::dict plain(const Screen& screen) {
  py::list rows;
  py::list codes;
  py::list lit;
  for (int row = 0; row < screen.rows; ++row) {
    std::string row_codes;
    for (int column = 0; column < screen.columns; ++column) {
      row_codes += static_cast<char>(screen.at(row, column).code);
    }
    rows.append(screen.text(row));
    codes.append(py::bytes(row_codes));
    lit.append(screen.at(row, 0).on);
  }
  py::dict fields;
  fields["rows"] = rows;
  fields["codes"] = codes;
  fields["lit"] = lit;
  return fields;
}

py::dict plain(const Margin& margin) {
  py::dict fields;
  fields["limit"] = margin.limit.count();
  fields["worst"] = py::none();
  if (margin.worst) fields["worst"] = margin.worst->count();
  fields["measured"] = margin.measured;
  fields["violations"] = margin.violations;
  return fields;
}

}  // namespace lcdsim::python
