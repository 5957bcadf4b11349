#include "sim/capture/io/signal_table.h"

#include "sim/pins/pin_name.h"
#include "sim/support/text.h"
#include "sim/support/text_file.h"

namespace lcdsim::capture {
namespace {

constexpr std::size_t kSignalsAlwaysKept = 4000;
constexpr std::size_t kSignalTableBytes = 10 << 20;

std::optional<int> small_index(std::string_view text) {
  const auto value = to_integer(trim(text));
  if (!value || *value < -(1 << 24) || *value > 1 << 24) return std::nullopt;
  return static_cast<int>(*value);
}

}  // namespace

SignalTable::SignalTable(std::string source, const std::vector<PinChoice>& choices)
    : source_(std::move(source)) {
  for (const PinChoice& choice : choices) chosen_ += to_lower(choice.signal) + "\n";
}

bool SignalTable::wants(const SignalInfo& signal) const {
  if (signals_.size() < kSignalsAlwaysKept && bytes_ < kSignalTableBytes / 4) return true;
  if (contains(chosen_, to_lower(signal.name))) return true;
  if (signal.width() > 8) return false;
  for (const PinRole role : {PinRole::Sda, PinRole::Scl}) {
    if (signal.width() == 1 && read_serial_name(signal.name, role, false)) return true;
  }
  const std::optional<PinName> pin = read_pin_name(signal.name);
  if (!pin || (pin->role != PinRole::Db && signal.width() > 2)) return false;
  if (pin->names_display) return true;
  const bool common_word = pin->role != PinRole::Rs && pin->role != PinRole::Rw &&
                           pin->keyword != "e" && pin->keyword != "db";
  if (common_word && bytes_ > kSignalTableBytes * 2 / 3) return false;
  // Every flip-flop of a netlist has a D and a Q.
  const bool lone_bit = signal.left == 0 && signal.right == 0 && !pin->number;
  return !lone_bit || (pin->keyword != "d" && pin->keyword != "q");
}

void SignalTable::add(SignalInfo signal) {
  bytes_ += sizeof signal + signal.name.size();
  for (const std::string& scope : signal.scope) bytes_ += sizeof(std::string) + scope.size();
  if (bytes_ > kSignalTableBytes) {
    throw Error({source_}, "too many signals could be LCD pins; dump a smaller part of the design");
  }
  signals_.push_back(std::move(signal));
}

SignalInfo parse_signal_name(std::string_view text, std::optional<int> width) {
  text = trim(text);
  if (starts_with(text, "\\")) text.remove_prefix(1);
  SignalInfo plain{{}, name_as_utf8(text), width.value_or(1) - 1, 0};
  const std::size_t open = text.find_last_of("[(");
  if (open == std::string_view::npos || open == 0 || (text.back() != ']' && text.back() != ')')) {
    return plain;
  }
  const auto ends =
      split(replace_all(text.substr(open + 1, text.size() - open - 2), "..", ":"), ':');
  const std::optional<int> left = small_index(ends.front());
  const std::optional<int> right = small_index(ends.back());
  if (!left || !right || ends.size() > 2) return plain;
  SignalInfo ranged{{}, name_as_utf8(trim(text.substr(0, open))), *left, *right};
  return !width || ranged.width() == *width ? ranged : plain;
}

void split_flat_path(SignalInfo& signal) {
  constexpr std::size_t kDeepest = 64;
  const std::string name = signal.name;
  const std::string lower = to_lower(name);
  std::size_t start = 0;
  for (std::size_t i = 1, depth = 0; i + 1 < name.size() && depth < kDeepest; ++i) {
    if (name[i] != '/' && name[i] != '|' && name[i] != '.') continue;
    if (i + 2 == name.size() && ends_with(lower, "r/w")) continue;
    signal.scope.push_back(name.substr(start, i - start));
    start = i + 1;
    ++depth;
  }
  signal.name = name.substr(start);
}

}  // namespace lcdsim::capture
