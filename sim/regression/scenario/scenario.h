#pragma once
#include <filesystem>
#include <optional>
#include <variant>
#include <vector>

#include "sim/cosim/run/script.h"
#include "sim/design/sources/design_request.h"
#include "sim/judge/run_result.h"

namespace lcdsim {

/// One command on the bundled master's host port.
struct HostCommand {
  Access access;
  std::uint8_t data;
  std::uint8_t controllers;  ///< A mask.
};

/// The host has read a byte from `controller`, and the bits in `mask` should be those of `value`.
struct ReadCheck {
  std::size_t controller;
  std::uint8_t value;
  std::uint8_t mask;
};
struct PortCheck {
  std::uint64_t value;
};
/// The master's `error_o` should be low, and every command delivered.
struct EndCheck {};

/// What is judged at a Mark, whose id is its place in the list.
struct Check {
  std::variant<std::vector<RowExpectation>, ReadCheck, PortCheck, EndCheck> what;
  Place place;
};

/// One run: one combination of a scenario file's lists, on one module.
struct Scenario {
  std::string description;
  BenchSettings settings;
  DesignRequest design;
  Script script;
  std::vector<Check> checks;
  /// For the bundled master: all that it should put on the pins, its initialisation first.
  std::optional<std::vector<HostCommand>> commands;
  std::optional<std::filesystem::path> golden;
};

}  // namespace lcdsim
