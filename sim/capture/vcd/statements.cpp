#include "sim/capture/vcd/statements.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/capture/io/decimal.h"
#include "sim/support/text.h"

namespace lcdsim::capture {
namespace {

/// Extended VCD also says which side drives a port.
char digit_of_port_state(char state) {
  const auto among = [state](std::string_view states) { return contains(states, {&state, 1}); };
  return among("DdLl0") ? '0' : among("UuHh1") ? '1' : among("ZTFf") ? 'z' : 'x';
}

}  // namespace

std::optional<Level> level_of_digit(char digit) {
  switch (digit) {
    case '0':
    case 'l':
    case 'L': return Level::Low;
    case '1':
    case 'h':
    case 'H': return Level::High;
    case 'z':
    case 'Z': return Level::Floating;
    case 'x':
    case 'X':
    case 'u':
    case 'U':
    case 'w':
    case 'W':
    case '-': return Level::Unknown;
    default: return std::nullopt;
  }
}

void VcdStatements::refuse(const std::string& message) const {
  if (tokens_.ran_out()) throw BrokenOff{};
  throw Error(tokens_.place(), message);
}

std::string_view VcdStatements::word() {
  const std::string_view text = tokens_.next();
  if (text.empty()) throw BrokenOff{};
  return text;
}

void VcdStatements::statement(std::string_view text) {
  const char kind = text[0];
  if (kind == '#') return time(text);
  if (kind == '$') return keyword(to_lower(text));
  if (!start_) start_ = 0;
  if (level_of_digit(kind)) {
    // Some writers put a space after a single digit too.
    return change({&kind, 1}, true, text.size() > 1 ? text.substr(1) : word());
  }
  value_ = text.substr(1);
  const bool is_bits = !contains("rRsS", {&kind, 1});
  if (kind == 'b' || kind == 'B') {
    if (value_.empty() || !std::all_of(value_.begin(), value_.end(), level_of_digit)) {
      refuse(quote(text) + " is not a binary value");
    }
  } else if (kind == 'p') {
    std::transform(value_.begin(), value_.end(), value_.begin(), digit_of_port_state);
    word();  // The strengths of 0 and 1.
    word();
  } else if (is_bits) {
    refuse(quote(text) + " is neither a time nor a value change");
  }
  change(value_, is_bits, word());
}

void VcdStatements::time(std::string_view text) {
  const std::optional<Decimal> number = parse_decimal(text.substr(1));
  const Ticks time = number ? number->scaled(0) : -1;
  if (time < 0 || time > 0x1p63L) refuse(quote(text) + " is not a time from 0 to 2^63");
  if (time < now()) {
    refuse(fmt::format("time runs backwards, from #{:.19g} to {}", now(), printable(text)));
  }
  whole_time_ = static_cast<std::uint64_t>(time);
  fraction_ = time - static_cast<Ticks>(whole_time_);
  if (!start_) start_ = time;
}

void VcdStatements::keyword(const std::string& text) {
  if (text == "$dumpoff" || text == "$dumpportsoff") {
    command(DumpCommand::Off);
  } else if (text == "$dumpon" || text == "$dumpportson") {
    command(DumpCommand::On);
  } else if (text == "$dumpvars" || text == "$dumpports") {
    command(DumpCommand::Start);
  } else if (text == "$comment" || text == "$vcdclose" || text == "$attrbegin") {
    const Place opened = tokens_.place();
    for (std::size_t words = 0; !is_keyword(word(), "$end"); ++words) {
      if (words > 100'000) throw Error(opened, "this " + text + " has no $end");
    }
  } else if (text != "$end" && text != "$dumpall" && text != "$dumpportsall" &&
             text != "$attrend") {
    refuse(quote(text) + " cannot follow $enddefinitions");
  }
}

}  // namespace lcdsim::capture
