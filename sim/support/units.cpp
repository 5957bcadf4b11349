#include "sim/support/units.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <initializer_list>

#include "sim/support/text.h"

namespace lcdsim {
namespace {

struct Unit {
  std::string_view name;
  double scale;
};

std::string plain_unit(std::string_view text) {
  std::string unit = to_lower(trim(text));
  for (const std::string_view micro : {"\u00B5", "\u03BC"}) unit = replace_all(unit, micro, "u");
  return unit;
}

/// A comma is a decimal mark unless three digits follow it, which could be thousands.
std::string plain_number(std::string_view text) {
  std::string number = replace_all(replace_all(trim(text), "_", ""), "\u00A0", " ");
  const std::size_t comma = number.find(',');
  if (comma == std::string::npos) return number;
  const std::size_t end =
      std::min(number.find_first_not_of("0123456789", comma + 1), number.size());
  if (end - comma - 1 != 3 || starts_with(number, "0,")) number[comma] = '.';
  return number;
}

double parse_quantity(std::string_view text, const Place& place, std::string_view kind,
                      std::initializer_list<Unit> units) {
  const std::string number = plain_number(text);
  double value = 0;
  const auto [rest, error] = std::from_chars(number.data(), number.data() + number.size(), value);
  if (error == std::errc{} && std::isfinite(value) && value >= 0) {
    const std::string unit = plain_unit(std::string_view(number).substr(rest - number.data()));
    for (const Unit& known : units) {
      if (unit == known.name) return value * known.scale;
    }
    if (unit.empty())
      throw Error(place, fmt::format("{} needs a unit: give {}", quote(text), kind));
  }
  throw Error(place, fmt::format("{} is not {}", quote(text), kind));
}

constexpr std::array<std::pair<std::int64_t, std::string_view>, 4> kTimeUnits{
    {{1'000'000'000'000, "s"}, {1'000'000'000, "ms"}, {1'000'000, "us"}, {1'000, "ns"}}};

/// Bus limits are known in ns, so those last up to 10 us.
std::pair<std::int64_t, std::string_view> unit_for(Picoseconds time) {
  const std::int64_t size = std::abs(time.count());
  for (const auto& unit : kTimeUnits) {
    if (size >= unit.first && size >= 10'000'000) return unit;
  }
  return kTimeUnits.back();
}

}  // namespace

Picoseconds parse_time(std::string_view text, const Place& place) {
  if (trim(text) == "0") return {};
  const double picoseconds = parse_quantity(text, place, "a time such as 40us or 1.64ms",
                                            {{"fs", 1e-3},
                                             {"ps", 1},
                                             {"ns", 1e3},
                                             {"nsec", 1e3},
                                             {"us", 1e6},
                                             {"usec", 1e6},
                                             {"ms", 1e9},
                                             {"msec", 1e9},
                                             {"s", 1e12},
                                             {"sec", 1e12},
                                             {"min", 60e12},
                                             {"h", 3600e12}});
  if (picoseconds > static_cast<double>(kLongestTime.count())) {
    throw Error(place, fmt::format("{} is longer than the limit of 20 days", quote(text)));
  }
  return Picoseconds{std::llround(picoseconds)};
}

Frequency parse_frequency(std::string_view text, const Place& place) {
  const double hertz = parse_quantity(text, place, "a frequency such as 50MHz or 190kHz",
                                      {{"hz", 1},
                                       {"khz", 1e3},
                                       {"k", 1e3},
                                       {"mhz", 1e6},
                                       {"m", 1e6},
                                       {"ghz", 1e9},
                                       {"g", 1e9},
                                       {"s/s", 1},
                                       {"ks/s", 1e3},
                                       {"ms/s", 1e6},
                                       {"gs/s", 1e9},
                                       {"ksa/s", 1e3},
                                       {"msa/s", 1e6},
                                       {"gsa/s", 1e9},
                                       {"ksps", 1e3},
                                       {"msps", 1e6},
                                       {"gsps", 1e9}});
  if (hertz < 1 || hertz > 1e11) {
    throw Error(place, fmt::format("{} is outside 1 Hz to 100 GHz", quote(text)));
  }
  // "27.1MHz" must be the same number as "27100kHz".
  return {std::round(hertz * 1000) / 1000};
}

Frequency parse_oscillator(std::string_view text, const Place& place) {
  const Frequency fosc = parse_frequency(text, place);
  if (fosc.hertz < 1e3 || fosc.hertz > 1e8) {
    throw Error(place, fmt::format("{} is outside 1 kHz to 100 MHz", quote(text)));
  }
  return fosc;
}

double parse_volts(std::string_view text, const Place& place) {
  std::string spelled = to_lower(trim(text));
  if (spelled.size() == 3 && spelled[1] == 'v') spelled = {spelled[0], '.', spelled[2], 'v'};
  return parse_quantity(spelled, place, "a voltage such as 3.3V", {{"v", 1}, {"mv", 1e-3}});
}

std::string format_time(Picoseconds time) {
  const auto [scale, name] = unit_for(time);
  const std::int64_t size = std::abs(time.count());
  std::string fraction = std::to_string(scale + size % scale).substr(1);
  fraction.erase(fraction.find_last_not_of('0') + 1);
  return fmt::format("{}{}{}{} {}", time.count() < 0 ? "-" : "", size / scale,
                     fraction.empty() ? "" : ".", fraction, name);
}

std::string format_rough_time(Picoseconds time) {
  const auto [scale, name] = unit_for(time);
  return fmt::format("{:.6g} {}", static_cast<double>(time.count()) / static_cast<double>(scale),
                     name);
}

std::string format_frequency(Frequency frequency) {
  for (const Unit& unit : {Unit{"GHz", 1e9}, Unit{"MHz", 1e6}, Unit{"kHz", 1e3}}) {
    if (frequency.hertz >= unit.scale) {
      return fmt::format("{:.7g} {}", frequency.hertz / unit.scale, unit.name);
    }
  }
  return fmt::format("{:.7g} Hz", frequency.hertz);
}

std::string format_volts(double volts) {
  return fmt::format("{:.3g} V", volts);
}

}  // namespace lcdsim
