#include "sim/design/project/formats/constraint_values.h"

#include <algorithm>
#include <cctype>
#include <cmath>

#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim {
namespace {

/// A period of 83.33 ns is how 12 MHz gets written.
Frequency frequency_of_period(Picoseconds period) {
  constexpr double kRounding = 5e-4;
  const double hertz = 1e12 / static_cast<double>(period.count());
  const double whole = std::round(hertz / 1e6) * 1e6;
  return {std::abs(whole - hertz) < hertz * kRounding ? whole : hertz};
}

}  // namespace

void add_clock_constraint(ProjectFacts& facts, const std::string& port, const std::string& value,
                          const std::string& unit, const Place& place) {
  const bool has_unit = std::any_of(value.begin(), value.end(),
                                    [](unsigned char letter) { return std::isalpha(letter) != 0; });
  const std::string text = has_unit ? value : value + " " + unit;
  if (ends_with(trim(to_lower(text)), "hz")) {
    facts.clocks.push_back({port, parse_frequency(text, place), place});
    return;
  }
  const Picoseconds period = parse_time(text, place);
  if (period.count() == 0) throw Error(place, "a clock's period cannot be zero");
  // Quartus writes 1 ns for each clock that it was told nothing about.
  if (period == std::chrono::nanoseconds{1}) return;
  facts.clocks.push_back({port, frequency_of_period(period), place});
}

void add_io_standard(ProjectFacts& facts, const std::string& port, const std::string& standard,
                     const Place& place) {
  // "LVCMOS33", "3.3-V LVTTL", "2.5 V" and "LVTTL" all occur.
  const std::string name = to_lower(standard);
  std::string digits;
  std::copy_if(name.begin(), name.end(), std::back_inserter(digits),
               [](unsigned char letter) { return std::isdigit(letter) != 0; });
  const bool plain = contains(name, "lvcmos") || contains(name, "lvttl") || ends_with(name, "v");
  if (!plain || ends_with(name, "d")) return;
  if (name == "lvttl" || name == "lvcmos") digits = "33";
  if (digits.size() != 2) return;
  facts.volts.push_back({port, std::stoi(digits) / 10.0, place});
}

}  // namespace lcdsim
