#pragma once
#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "lcdsim/font.h"
#include "lcdsim/rule.h"
#include "lcdsim/time.h"

namespace lcdsim {

/// A run of cells in one row that shows consecutive DDRAM addresses.
struct Segment {
  int row;
  int first_column;
  int columns;
  std::size_t controller;
  std::uint8_t first_address;
};

struct Geometry {
  int columns = 16;
  int rows = 2;
  bool split_row = false;  ///< A one-row panel whose right half is the controller's second line.

  [[nodiscard]] std::size_t controllers() const { return columns * rows > 80 ? 2 : 1; }
  [[nodiscard]] bool needs_two_lines() const { return rows > 1 || split_row; }
  [[nodiscard]] std::vector<Segment> segments() const;
};

struct ExecutionTimes {
  Picoseconds instruction{};
  Picoseconds data{};
  Picoseconds clear{};   ///< Clear and Home.
  Frequency table_fosc;  ///< The oscillator that the three times above assume.
  Frequency lowest_fosc;
  Frequency highest_fosc;
  double address_update_clocks = 0;  ///< tADD: how long AC lags the end of a data access.
};

struct StartUp {
  Picoseconds power_on_wait{};
  Picoseconds reset_busy{};
  /// The waits after the first and second of three function sets, if the sheet asks for those.
  std::optional<std::array<Picoseconds, 2>> init_waits;
};

struct Supply {
  double volts = 5;
  double input_high = 0;  ///< VIH, in volts.
  double input_low = 0;   ///< VIL.
};

struct Colour {
  std::uint8_t red = 0;
  std::uint8_t green = 0;
  std::uint8_t blue = 0;
};

struct Millimetres {
  double x = 0;
  double y = 0;
};

struct Glass {
  Colour background;
  Colour dot_on;
  Colour dot_off;
  Millimetres dot_size;
  Millimetres dot_pitch;
  Millimetres character_pitch;
};

/// One module's datasheet.
struct ModuleProfile {
  std::string name;   ///< "jhd659"
  std::string title;  ///< "JHD659"
  std::string controller;
  Geometry geometry;
  Rom rom = Rom::A00;
  bool lists_four_bit_bus = true;
  /// By rule: minimums for tc to tHD2, maximums for tD, tr and tf.
  std::array<Picoseconds, kTimingRules> limits{};
  Picoseconds read_hold{};
  ExecutionTimes execution;
  StartUp start_up;
  Supply supply;
  Glass glass;
  std::vector<std::string> connector;  ///< Pin 1 first.
  std::vector<std::string> traps;

  [[nodiscard]] Picoseconds limit(Rule rule) const { return limits.at(index_of(rule)); }
};

}  // namespace lcdsim
