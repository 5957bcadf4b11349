#include "sim/capture/vcd/header.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/capture/io/signal_table.h"
#include "sim/support/text.h"
#include "sim/support/text_file.h"
#include "sim/support/units.h"

namespace lcdsim::capture {
namespace {

constexpr std::size_t kDeepestScope = 256;
constexpr std::size_t kFewDeclarations = 4096;
constexpr std::size_t kMostDeclarations = 2'000'000;
constexpr std::size_t kLongestDeclaration = 4096;
constexpr std::size_t kLongestComment = 1 << 20;
constexpr std::size_t kLongestHeader = 1 << 28;
constexpr std::int64_t kWidestSignal = 1 << 20;

bool mentions(std::string_view text, std::initializer_list<std::string_view> words) {
  return std::any_of(words.begin(), words.end(), [&](auto word) { return contains(text, word); });
}

class HeaderParser {
 public:
  HeaderParser(VcdTokens& tokens, const std::vector<PinChoice>& choices, VcdListener* listener)
      : tokens_(tokens), listener_(listener), table_(tokens.place().source, choices) {}

  VcdHeader parse() {
    while (declaration()) {
    }
    std::vector<std::uint64_t>& keys = header_.keys;
    std::sort(keys.begin(), keys.end());
    keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
    header_.facts.signals = table_.take();
    identify_writer();
    return std::move(header_);
  }

 private:
  std::string_view word() {
    const std::string_view text = tokens_.next();
    if (text.empty()) throw Error(tokens_.place(), "the file ends before $enddefinitions");
    if ((bytes_ += text.size() + 1) > kLongestHeader) {
      throw Error(tokens_.place(), "the definitions are longer than the limit of 256 MiB");
    }
    return text;
  }

  /// The text up to $end, with single spaces.
  std::string rest(std::size_t limit) {
    std::string text;
    for (std::string_view next = word(); !is_keyword(next, "$end"); next = word()) {
      if (limit == kLongestDeclaration && (next == "$var" || next == "$enddefinitions")) {
        throw Error(place_, "this declaration has no $end");
      }
      text.append(text.empty() ? "" : " ").append(next);
      if (text.size() > limit) {
        throw Error(place_, fmt::format("no $end within the limit of {} bytes", limit));
      }
    }
    return text;
  }

  bool declaration() {
    const std::string keyword = to_lower(word());
    place_ = tokens_.place();
    if (keyword[0] != '$') {
      // A title, or a line that a tool printed before its dump.
      if (!started_ && bytes_ < kLongestComment) return true;
      throw Error(place_, quote(keyword) + " is not a declaration" +
                              (keyword[0] == '#' ? "; $enddefinitions is missing" : ""));
    }
    started_ = true;
    if (keyword == "$var") {
      variable();
    } else if (keyword == "$scope") {
      enter_scope();
    } else if (keyword == "$upscope") {
      rest(kLongestDeclaration);
      if (depths_.empty()) return true;
      scope_.resize(depths_.back());
      depths_.pop_back();
    } else if (keyword == "$timescale") {
      timescale(rest(kLongestDeclaration));
    } else if (keyword != "$end") {
      remark(keyword, rest(kLongestComment));
    }
    return keyword != "$enddefinitions";
  }

  void enter_scope() {
    const std::string text = rest(kLongestDeclaration);
    if (depths_.size() == kDeepestScope) {
      throw Error(place_, fmt::format("scopes nest deeper than the limit of {}", kDeepestScope));
    }
    depths_.push_back(scope_.size());
    const std::size_t space = text.find(' ');
    if (space != std::string::npos) scope_.push_back(name_as_utf8(text.substr(space + 1)));
  }

  void variable() {
    const std::string type = to_lower(word());
    const std::string size(word());
    const std::uint64_t key = vcd_key(word());
    std::string name = rest(kLongestDeclaration);
    std::optional<std::int64_t> width = to_integer(size);
    if (!width && starts_with(size, "[")) {  // Extended VCD gives a port's range here.
      name += size;
      width = parse_signal_name(name, std::nullopt).width();
    }
    if (!width || *width < 0 || *width > kWidestSignal || name.empty()) {
      throw Error(place_, "a $var needs a type, a width of at most 2^20, a code and a name");
    }
    if (header_.keys.size() == kMostDeclarations) {
      throw Error(place_, fmt::format("more signals than the limit of {}", kMostDeclarations));
    }
    // A long list gets all its room at once, so that it is never held twice while it grows.
    if (header_.keys.size() == kFewDeclarations) header_.keys.reserve(kMostDeclarations);
    header_.keys.push_back(key);
    if (listener_ != nullptr)
      return listener_->declare(key, scope_, name, type, static_cast<int>(*width));
    const bool logic = *width > 0 && !starts_with(type, "real") && type != "string";
    SignalInfo signal = parse_signal_name(name, logic ? static_cast<int>(*width) : 64);
    if (scope_.empty() || !starts_with(scope_[0], "libsigrok")) split_flat_path(signal);
    if (!table_.wants(signal)) return;
    signal.scope.insert(signal.scope.begin(), scope_.begin(), scope_.end());
    signal.id = key;
    table_.add(std::move(signal));
  }

  void timescale(const std::string& text) {
    // Femtoseconds would round to nothing.
    const bool femto = ends_with(to_lower(text), "fs");
    const Picoseconds time =
        parse_time(femto ? text.substr(0, text.size() - 2) + "ps" : text, place_);
    if (time.count() == 0) throw Error(place_, quote(text) + " is not a timescale");
    header_.facts.tick = static_cast<long double>(time.count()) / (femto ? 1000 : 1);
  }

  void remark(const std::string& keyword, const std::string& text) {
    if (keyword == "$version") version_ = to_lower(text);
    const std::string lower = to_lower(text);
    if (!header_.facts.stamp) header_.facts.stamp = parse_stamp(text, place_);
    const std::size_t rate = lower.find(" channels at ");
    if (starts_with(lower, "acquisition with") && rate != std::string::npos) {
      header_.facts.sample_period = parse_frequency(text.substr(rate + 13), place_).period();
    }
  }

  void identify_writer() {
    FileFacts& facts = header_.facts;
    facts.format = "VCD";
    facts.is_dump = true;
    facts.two_state = mentions(version_, {"verilated", "verilator"});
    facts.simulated =
        facts.two_state || mentions(version_, {"icarus", "ghdl", "nvc", "modelsim", "questa", "vcs",
                                               "xmsim", "ncsim", "riviera", "systemc"});
    const bool sigrok_scope = !facts.signals.empty() && !facts.signals[0].scope.empty() &&
                              starts_with(facts.signals[0].scope[0], "libsigrok");
    const bool analyser = facts.sample_period || sigrok_scope ||
                          mentions(version_, {"sigrok", "dsview", "saleae", "kingst", "digilent"});
    facts.timing = analyser ? Timing::Sampled : facts.simulated ? Timing::Exact : Timing::Unstated;
    if (starts_with(version_, "vivado v")) {
      facts.format = "Vivado ILA VCD";
      facts.timing = Timing::Exact;
      facts.why_no_tick = "an ILA export counts samples, whatever its timescale says";
    } else if (!facts.tick) {
      facts.why_no_tick = "it has no $timescale";
    } else if (*facts.tick >= 1e12L) {
      facts.why_no_tick = "its timescale is seconds, as when a design has no `timescale";
    }
    if (!facts.why_no_tick.empty()) facts.tick.reset();
  }

  VcdTokens& tokens_;
  VcdListener* listener_;
  SignalTable table_;
  VcdHeader header_;
  Place place_;
  std::vector<std::string> scope_;
  std::vector<std::size_t> depths_;  ///< Of `scope_` on entry, since a scope may have no name.
  std::string version_;
  std::size_t bytes_ = 0;
  bool started_ = false;
};

}  // namespace

VcdHeader read_vcd_header(VcdTokens& tokens, const std::vector<PinChoice>& choices,
                          VcdListener* listener) {
  return HeaderParser(tokens, choices, listener).parse();
}

}  // namespace lcdsim::capture
