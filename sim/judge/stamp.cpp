#include "sim/judge/stamp.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <sstream>

#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim {
namespace {

constexpr std::string_view kStampOpening = "lcdsim:";
constexpr std::size_t kLongestStamp = 128;
constexpr std::size_t kLongestStampedName = 20;

std::string stamp_time(Picoseconds time) {
  return replace_all(format_time(time), " ", "");
}

/// A changed name gets a '~', so that it cannot pass for a built-in one.
std::string stamp_name(const std::string& name) {
  std::string word = name.substr(0, kLongestStampedName);
  std::replace_if(
      word.begin(), word.end(),
      [](unsigned char c) { return std::isalnum(c) == 0 && c != '-' && c != '.'; }, '_');
  return word == name ? word : word + "~";
}

/// The bus width, then for each controller which nibble comes next: "4hl".
std::string stamp_mid_stream(const MidStream& state) {
  if (!state.four_bit) return "8";
  std::string word = "4";
  for (const bool low : state.low_nibble_next) word += low ? 'l' : 'h';
  return word;
}

MidStream read_mid_stream(const std::string& word, const Place& place) {
  for (const MidStream& state :
       {MidStream{}, MidStream{true, {false, false}}, MidStream{true, {false, true}},
        MidStream{true, {true, false}}, MidStream{true, {true, true}}}) {
    if (stamp_mid_stream(state) == word) return state;
  }
  throw Error(place, "the lcdsim stamp has a bad mid_stream " + quote(word));
}

std::uint8_t read_stamp_byte(const std::string& word, const Place& place) {
  const auto value = to_integer(word);
  if (value && *value >= 0 && *value <= UINT8_MAX) return *value;
  throw Error(place, "the lcdsim stamp has " + quote(word) + " where a byte belongs");
}

void read_stamp_field(Stamp& stamp, const std::string& key, const std::string& value,
                      const Place& place) {
  ModuleOptions& options = stamp.options;
  if (key == "module") {
    stamp.module = value;
  } else if (key == "sample_period") {
    options.sample_period = parse_time(value, place);
  } else if (key == "fosc") {
    options.fosc = parse_oscillator(value, place);
  } else if (key == "powered_for") {
    options.powered_for = parse_time(value, place);
  } else if (key == "start") {
    options.start =
        starts_with(value, "-") ? -parse_time(value.substr(1), place) : parse_time(value, place);
  } else if (key == "mid_stream") {
    options.mid_stream = read_mid_stream(value, place);
  } else if (key == "open") {
    options.open_low_nibble = read_stamp_byte(value, place) & 0x0F;
  } else if (key == "fill") {
    options.cgram_fill = read_stamp_byte(value, place);
  } else {
    throw Error(place, "the lcdsim stamp has an unknown key " + quote(key));
  }
}

}  // namespace

std::string format_stamp(const Stamp& stamp) {
  const ModuleOptions& options = stamp.options;
  const ModuleOptions usual;
  std::string text = fmt::format("{} module={} sample_period={}", kStampOpening,
                                 stamp_name(stamp.module), stamp_time(options.sample_period));
  if (options.fosc) text += fmt::format(" fosc={}Hz", options.fosc->hertz);
  if (options.powered_for) text += " powered_for=" + stamp_time(*options.powered_for);
  if (options.mid_stream) text += " mid_stream=" + stamp_mid_stream(*options.mid_stream);
  if (options.open_low_nibble != usual.open_low_nibble) {
    text += fmt::format(" open={}", options.open_low_nibble);
  }
  if (options.cgram_fill != usual.cgram_fill) text += fmt::format(" fill={}", options.cgram_fill);
  if (text.size() > kLongestStamp) throw Error("too many digits for a waveform's header: " + text);
  // The start only labels times, so it is the one field that may be left out for room.
  const std::string start = " start=" + stamp_time(options.start);
  const bool room = text.size() + start.size() <= kLongestStamp;
  return options.start != usual.start && room ? text + start : text;
}

std::optional<Stamp> parse_stamp(std::string_view text, const Place& place) {
  std::istringstream words{std::string(text)};
  std::string word;
  if (!(words >> word) || word != kStampOpening || !contains(text, "module=")) return std::nullopt;
  // Without it, a sampled capture would be taken as exact.
  if (!contains(text, "sample_period=")) {
    throw Error(place, "the lcdsim stamp has no sample_period");
  }
  Stamp stamp;
  while (words >> word) {
    const std::size_t equals = std::min(word.find('='), word.size() - 1);
    read_stamp_field(stamp, word.substr(0, equals), word.substr(equals + 1), place);
  }
  return stamp;
}

}  // namespace lcdsim
