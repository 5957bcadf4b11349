#include "sim/capture/vcd/body.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/capture/vcd/skimmer.h"
#include "sim/capture/vcd/statements.h"
#include "sim/support/text.h"

namespace lcdsim::capture {
namespace {

class BodyParser final : VcdStatements {
 public:
  BodyParser(VcdTokens& tokens, const std::vector<std::uint64_t>& keys, Trace& trace)
      : VcdStatements(tokens), keys_(keys), trace_(trace) {}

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

  void command(DumpCommand command) override {
    if (command == DumpCommand::Off) {
      if (begun_) trace_.put_gap(now());
      begun_ = off_ = true;
    } else if (command == DumpCommand::On) {
      off_ = false;
      begun_ = true;
      trace_.put(now(), levels_);
    } else if (!begun_) {
      start_ = now();
    }
  }

  /// Lines are unknown until the file gives their values.
  void begin() {
    if (!std::exchange(begun_, true)) trace_.put(start_.value_or(0), levels_);
  }

  void change(std::string_view value, bool is_bits, std::string_view code) override {
    const std::string_view digits = is_bits ? value : "";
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

  const std::vector<std::uint64_t>& keys_;
  Trace& trace_;
  std::vector<Probe> probes_;
  std::vector<std::uint64_t> wanted_;  ///< The key of each probe.
  Levels levels_ = Levels::all_unknown();
  bool begun_ = false;
  bool off_ = false;
};

class ChangeRelay final : VcdStatements {
 public:
  ChangeRelay(VcdTokens& tokens, VcdListener& listener)
      : VcdStatements(tokens), listener_(listener) {}

  void relay() {
    try {
      for (std::string_view word = tokens_.next(); !word.empty(); word = tokens_.next())
        statement(word);
    } catch (const BrokenOff&) {
      return;  // All that came whole has been heard.
    }
  }

 private:
  void command(DumpCommand /*command*/) override {}
  void change(std::string_view value, bool /*is_bits*/, std::string_view code) override {
    listener_.change(whole_time_, vcd_key(code), value);
  }

  VcdListener& listener_;
};

}  // namespace

void read_vcd_changes(VcdTokens& tokens, VcdListener& listener) {
  ChangeRelay(tokens, listener).relay();
}

std::optional<Place> read_vcd_body(VcdTokens& tokens, const std::vector<std::uint64_t>& keys,
                                   const std::vector<SignalInfo>& signals,
                                   const std::vector<SignalBit>& probes, Trace& trace) {
  BodyParser parser(tokens, keys, trace);
  for (const SignalBit& probe : probes) parser.add_probe(signals[probe.signal], probe.offset);
  return parser.parse();
}

}  // namespace lcdsim::capture
