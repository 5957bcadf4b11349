#include "sim/capture/vcd/body.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/capture/io/decimal.h"
#include "sim/capture/vcd/skimmer.h"
#include "sim/support/text.h"

namespace lcdsim::capture {
namespace {

/// Verilog's four values and VHDL's nine.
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

/// Extended VCD also says which side drives a port.
char digit_of_port_state(char state) {
  const auto among = [state](std::string_view states) { return contains(states, {&state, 1}); };
  return among("DdLl0") ? '0' : among("UuHh1") ? '1' : among("ZTFf") ? 'z' : 'x';
}

/// The file ends inside a statement.
struct BrokenOff {};

class BodyParser {
 public:
  BodyParser(VcdTokens& tokens, const std::vector<std::uint64_t>& keys, Trace& trace)
      : tokens_(tokens), keys_(keys), trace_(trace) {}

  void add_probe(const SignalInfo& signal, int offset) {
    probes_.push_back({&signal, static_cast<std::size_t>(offset)});
    wanted_.push_back(signal.id);
  }

  std::optional<Place> parse() {
    const bool crlf = contains(tokens_.ahead().substr(0, 100), "\r\n");
    VcdSkimmer skimmer(keys_, wanted_, crlf ? "\r\n" : "\n");
    bool cut = false;
    try {
      for (std::string_view word = tokens_.next(); !word.empty(); word = tokens_.next()) {
        statement(word);
        if (start_ && fraction_ == 0) skimmer.skim(tokens_, whole_time_);
      }
    } catch (const BrokenOff&) {
      cut = true;
    }
    begin();
    trace_.finish(now());
    return cut || tokens_.cut_short() ? std::optional(tokens_.place()) : std::nullopt;
  }

 private:
  struct Probe {
    const SignalInfo* signal;
    std::size_t offset;
  };

  /// A word that is wrong only because the file ends in it is no fault.
  [[noreturn]] void refuse(const std::string& message) const {
    if (tokens_.ran_out()) throw BrokenOff{};
    throw Error(tokens_.place(), message);
  }

  std::string_view word() {
    const std::string_view text = tokens_.next();
    if (text.empty()) throw BrokenOff{};
    return text;
  }

  [[nodiscard]] Ticks now() const { return static_cast<Ticks>(whole_time_) + fraction_; }

  void statement(std::string_view text) {
    const char kind = text[0];
    if (kind == '#') return time(text);
    if (kind == '$') return command(to_lower(text));
    if (!start_) start_ = 0;
    if (level_of_digit(kind)) return change(text.substr(0, 1), text.substr(1));
    value_ = text.substr(1);
    if (kind == 'b' || kind == 'B') {
      if (value_.empty() || !std::all_of(value_.begin(), value_.end(), level_of_digit)) {
        refuse(quote(text) + " is not a binary value");
      }
    } else if (kind == 'p') {
      std::transform(value_.begin(), value_.end(), value_.begin(), digit_of_port_state);
      word();  // The strengths of 0 and 1.
      word();
    } else if (contains("rRsS", {&kind, 1})) {
      value_.clear();
    } else {
      refuse(quote(text) + " is neither a time nor a value change");
    }
    change(value_, word());
  }

  void time(std::string_view text) {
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

  void command(const std::string& keyword) {
    if (keyword == "$dumpoff" || keyword == "$dumpportsoff") {
      if (begun_) trace_.put_gap(now());
      begun_ = off_ = true;
    } else if (keyword == "$dumpon" || keyword == "$dumpportson") {
      off_ = false;
      begun_ = true;
      trace_.put(now(), levels_);
    } else if (keyword == "$dumpvars" || keyword == "$dumpports") {
      if (!begun_) start_ = now();
    } else if (keyword == "$comment" || keyword == "$vcdclose" || keyword == "$attrbegin") {
      const Place opened = tokens_.place();
      for (std::size_t words = 0; !is_keyword(word(), "$end"); ++words) {
        if (words > 100'000) throw Error(opened, "this " + keyword + " has no $end");
      }
    } else if (keyword != "$end" && keyword != "$dumpall" && keyword != "$dumpportsall" &&
               keyword != "$attrend") {
      refuse(quote(keyword) + " cannot follow $enddefinitions");
    }
  }

  /// Lines are unknown until the file gives their values.
  void begin() {
    if (!std::exchange(begun_, true)) trace_.put(start_.value_or(0), levels_);
  }

  /// `digits` is empty for a real or a string.
  void change(std::string_view digits, std::string_view code) {
    if (code.empty()) {
      value_ = digits;  // Some writers put a space after a single digit too.
      digits = value_;
      code = word();
    }
    const std::uint64_t key = vcd_key(code);
    if (tokens_.ran_out() && starts_longer_code(code)) throw BrokenOff{};
    bool probed = false;
    for (std::size_t i = 0; i < wanted_.size(); ++i) {
      if (wanted_[i] != key) continue;
      if (!std::exchange(probed, true)) {
        check_value(digits, *probes_[i].signal);
        begin();
      }
      levels_.set(i, level_at(digits, probes_[i].offset));
    }
    if (probed && !off_) trace_.put(now(), levels_);
    if (!probed && !std::binary_search(keys_.begin(), keys_.end(), key)) {
      refuse("no $var declares the code " + quote(code));
    }
  }

  [[nodiscard]] bool starts_longer_code(std::string_view code) const {
    for (char next = '!'; next <= '~'; ++next) {
      const std::uint64_t key = vcd_key(std::string(code) + next);
      if (std::binary_search(keys_.begin(), keys_.end(), key)) return true;
    }
    return false;
  }

  void check_value(std::string_view digits, const SignalInfo& signal) const {
    if (digits.empty()) refuse(quote(signal.path()) + " holds a real or a string, not bits");
    const std::size_t width = signal.width();
    if (digits.size() > width && contains(digits.substr(0, digits.size() - width), "1")) {
      refuse(fmt::format("{} is too wide for {}, which has {}", quote(digits), quote(signal.path()),
                         count_of(width, "bit")));
    }
  }

  /// A short value extends to the left with 0, or with its leading X or Z.
  static Level level_at(std::string_view digits, std::size_t offset) {
    const bool within = offset < digits.size();
    const Level level =
        level_of_digit(digits[within ? digits.size() - 1 - offset : 0]).value_or(Level::Unknown);
    return within || level != Level::High ? level : Level::Low;
  }

  VcdTokens& tokens_;
  const std::vector<std::uint64_t>& keys_;
  Trace& trace_;
  std::vector<Probe> probes_;
  std::vector<std::uint64_t> wanted_;  ///< The key of each probe.
  Levels levels_ = Levels::all_unknown();
  std::string value_;
  std::optional<Ticks> start_;
  std::uint64_t whole_time_ = 0;
  Ticks fraction_ = 0;
  bool begun_ = false;
  bool off_ = false;
};

}  // namespace

std::optional<Place> read_vcd_body(VcdTokens& tokens, const std::vector<std::uint64_t>& keys,
                                   const std::vector<SignalInfo>& signals,
                                   const std::vector<SignalBit>& probes, Trace& trace) {
  BodyParser parser(tokens, keys, trace);
  for (const SignalBit& probe : probes) parser.add_probe(signals[probe.signal], probe.offset);
  return parser.parse();
}

}  // namespace lcdsim::capture
