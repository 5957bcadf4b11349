#pragma once
#include <pybind11/pybind11.h>

#include <string>

#include "lcdsim/module.h"

/// The model's values as Python's own types. The keys of each dictionary are the fields of a class
/// in lcdsim/state.py, and levels are text in the digits 0, 1, X and Z.
namespace lcdsim::python {

/// Twelve digits: E, E2, RS, R/W, then DB7 to DB0.
[[nodiscard]] Pins pins_from_digits(const std::string& digits);
[[nodiscard]] Level level_from_digit(char digit);
[[nodiscard]] std::string digits_of(const Pins& pins);
[[nodiscard]] std::string digits_of(DataBus bus);

[[nodiscard]] pybind11::dict plain(const Pulse& pulse);
[[nodiscard]] pybind11::dict plain(const Transfer& transfer);
[[nodiscard]] pybind11::dict plain(const ControllerState& state);
[[nodiscard]] pybind11::dict plain(const Screen& screen);
[[nodiscard]] pybind11::dict plain(const Margin& margin);

}  // namespace lcdsim::python
