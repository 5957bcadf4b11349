#include "sim/pins/signal_list.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <optional>

#include "sim/support/text.h"

namespace lcdsim {
namespace {

constexpr std::size_t kSignalsListed = 40;
constexpr std::int64_t kWidestSelection = 64;

/// Tools separate scopes in different ways.
std::string with_dots(std::string path) {
  std::replace_if(
      path.begin(), path.end(), [](char c) { return c == '/' || c == '|'; }, '.');
  return starts_with(path, ".") ? path.substr(1) : path;
}

/// Those that fit best: a whole path beats the end of one, and the right case beats another.
std::vector<std::size_t> signals_named(const std::vector<SignalInfo>& signals,
                                       const std::string& name) {
  const std::string wanted = with_dots(name);
  const std::string folded = to_lower(wanted);
  std::vector<std::size_t> matches;
  int best = 1;
  for (std::size_t i = 0; i < signals.size(); ++i) {
    const std::string path = with_dots(signals[i].path());
    const std::string lower = to_lower(path);
    if (lower != folded && !ends_with(lower, "." + folded)) continue;
    const int fit = 1 + (ends_with(path, wanted) ? 2 : 0) + (lower == folded ? 1 : 0);
    if (fit > best) matches.clear();
    best = std::max(best, fit);
    if (fit == best) matches.push_back(i);
  }
  return matches;
}

/// One name can stand in several scopes. The outermost is meant if the others are its aliases or
/// lie inside it.
void keep_outermost(const std::vector<SignalInfo>& signals, std::vector<std::size_t>& matches,
                    const std::string& name, const Place& place) {
  const SignalInfo& outer =
      signals[*std::min_element(matches.begin(), matches.end(), [&](auto a, auto b) {
        return signals[a].scope.size() < signals[b].scope.size();
      })];
  std::vector<std::size_t> kept;
  for (const std::size_t match : matches) {
    const SignalInfo& signal = signals[match];
    const bool twin = signal.left == outer.left && signal.right == outer.right;
    if (signal.scope == outer.scope && (!twin || signal.id == outer.id)) {
      kept.push_back(match);
    } else if (signal.id != outer.id &&
               (signal.scope == outer.scope || !encloses(outer.scope, signal.scope))) {
      throw Error(place, fmt::format("{} names several signals, such as {} and {}", quote(name),
                                     quote(outer.path()), quote(signal.path())));
    }
  }
  matches = kept;
}

struct Slice {
  std::string name;
  std::int64_t left;
  std::int64_t right;
};

std::optional<Slice> split_slice(const std::string& text) {
  const std::size_t open = text.find_last_of("[(");
  if (open == std::string::npos || (text.back() != ']' && text.back() != ')')) return std::nullopt;
  const std::string inside = to_lower(text.substr(open + 1, text.size() - open - 2));
  const auto ends = split(replace_all(replace_all(inside, "..", ":"), "downto", ":"), ':');
  const auto left = to_integer(trim(ends.front()));
  const auto right = to_integer(trim(ends.back()));
  if (!left || !right || ends.size() > 2) return std::nullopt;
  const auto small = [](std::int64_t index) { return index > -(1 << 30) && index < 1 << 30; };
  if (!small(*left) || !small(*right)) return std::nullopt;
  return Slice{std::string(trim(text.substr(0, open))), *left, *right};
}

/// "D8" for D[8], as an oscilloscope labels the channels of its logic pod.
std::optional<Slice> split_number(const std::vector<SignalInfo>& signals, const std::string& text) {
  const std::size_t digits = text.find_last_not_of("0123456789") + 1;
  const auto index = text.size() - digits <= 2 ? to_integer(text.substr(digits)) : std::nullopt;
  const auto is_bus = [&](const SignalInfo& signal) {
    return signal.width() > 1 && to_lower(signal.name) == to_lower(text.substr(0, digits));
  };
  if (!index || std::none_of(signals.begin(), signals.end(), is_bus)) return std::nullopt;
  return Slice{text.substr(0, digits), *index, *index};
}

/// A bus may be declared in parts, down to one signal a bit.
Slice whole_of(const std::vector<SignalInfo>& signals, const std::vector<std::size_t>& parts) {
  Slice whole{signals[parts[0]].name, signals[parts[0]].left, signals[parts[0]].right};
  for (const std::size_t part : parts) {
    const auto [low, high] = std::minmax(signals[part].left, signals[part].right);
    whole.left = std::max<std::int64_t>(whole.left, high);
    whole.right = std::min<std::int64_t>(whole.right, low);
  }
  return whole;
}

[[noreturn]] void refuse_unknown_signal(const std::vector<SignalInfo>& signals,
                                        const std::string& name, const Place& place) {
  std::vector<std::string> known;
  for (std::size_t i = 0; i < std::min<std::size_t>(signals.size(), 20'000); ++i) {
    known.push_back((contains(name, ".") ? signals[i].path() : signals[i].name).substr(0, 200));
  }
  throw Error(place, fmt::format("there is no signal {}{}\nThe signals are: {}", quote(name),
                                 suggest(name, known), list_signals(signals)));
}

std::vector<SignalBit> select_one(const std::vector<SignalInfo>& signals, const std::string& text,
                                  const Place& place) {
  std::vector<std::size_t> parts = signals_named(signals, text);
  std::optional<Slice> given = parts.empty() ? split_slice(text) : std::nullopt;
  if (parts.empty() && !given) given = split_number(signals, text);
  if (given) parts = signals_named(signals, given->name);
  if (parts.empty()) refuse_unknown_signal(signals, given ? given->name : text, place);
  keep_outermost(signals, parts, text, place);

  const Slice slice = given ? *given : whole_of(signals, parts);
  const std::int64_t width = std::abs(slice.left - slice.right) + 1;
  if (width > kWidestSelection) {
    throw Error(place, fmt::format("{} has {} bits; name a bit or slice", quote(text), width));
  }
  std::vector<SignalBit> bits;
  for (std::int64_t step = 0; step < width; ++step) {
    const std::int64_t index = slice.left + (slice.left > slice.right ? -step : step);
    const auto part = std::find_if(parts.begin(), parts.end(), [&](std::size_t candidate) {
      const auto [low, high] = std::minmax(signals[candidate].left, signals[candidate].right);
      return index >= low && index <= high;
    });
    if (part == parts.end()) {
      throw Error(place, fmt::format("{} has no bit {}", quote(slice.name), index));
    }
    bits.push_back({*part, static_cast<int>(std::abs(index - signals[*part].right))});
  }
  return bits;
}

std::string range_text(int left, int right) {
  return left == right ? fmt::format("[{}]", left) : fmt::format("[{}:{}]", left, right);
}

bool is_scalar(const std::vector<SignalInfo>& signals, const SignalInfo& signal) {
  return signal.left == 0 && signal.right == 0 &&
         std::none_of(signals.begin(), signals.end(), [&](const SignalInfo& other) {
           return other.left != 0 && other.name == signal.name && other.scope == signal.scope;
         });
}

}  // namespace

std::string SignalInfo::path() const {
  return scope.empty() ? name : join(scope, ".") + "." + name;
}

bool encloses(const std::vector<std::string>& outer, const std::vector<std::string>& inner) {
  return outer.size() <= inner.size() && std::equal(outer.begin(), outer.end(), inner.begin());
}

std::vector<SignalBit> select_bits(const std::vector<SignalInfo>& signals, const std::string& text,
                                   const Place& place) {
  if (!contains(text, ",") || !signals_named(signals, text).empty()) {
    return select_one(signals, text, place);
  }
  std::vector<SignalBit> bits;
  for (const std::string& part : split(text, ',')) {
    const auto more = select_one(signals, std::string(trim(part)), place);
    bits.insert(bits.end(), more.begin(), more.end());
  }
  return bits;
}

std::string name_bits(const std::vector<SignalInfo>& signals, const std::vector<SignalBit>& bits,
                      std::size_t hidden_scopes) {
  const auto index = [&](std::size_t i) {
    return signals[bits[i].signal].index_at(bits[i].offset);
  };
  std::vector<std::string> runs;
  for (std::size_t first = 0, last = 0; first < bits.size(); first = ++last) {
    SignalInfo signal = signals[bits[first].signal];
    while (last + 1 < bits.size() && signals[bits[last + 1].signal].path() == signal.path() &&
           index(last + 1) == index(last) - 1) {
      ++last;
    }
    const bool whole = signal.width() > 1
                           ? index(first) == signal.left && index(last) == signal.right
                           : is_scalar(signals, signal);
    signal.scope.erase(signal.scope.begin(), signal.scope.begin() + hidden_scopes);
    runs.push_back(signal.path() + (whole ? "" : range_text(index(first), index(last))));
  }
  return join(runs, ",");
}

std::string list_signals(const std::vector<SignalInfo>& signals) {
  std::vector<std::size_t> order(signals.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
    return signals[a].scope.size() < signals[b].scope.size();
  });
  order.resize(std::min(order.size(), kSignalsListed));
  std::vector<std::string> names;
  for (const std::size_t i : order) {
    const SignalInfo& signal = signals[i];
    names.push_back(printable(signal.path().substr(0, 200)) +
                    (is_scalar(signals, signal) ? "" : range_text(signal.left, signal.right)));
  }
  if (names.empty()) return "none";
  const std::size_t more = signals.size() - names.size();
  return join(names, ", ") + (more > 0 ? fmt::format(" and {} more", more) : "");
}

}  // namespace lcdsim
