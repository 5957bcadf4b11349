#include <fmt/format.h>

#include <algorithm>

#include "sim/pins/pin_finder.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

bool means_unconnected(const std::vector<SignalInfo>& signals, const PinChoice& choice) {
  const std::string word = to_lower(choice.signal);
  const bool tied_low = choice.role == PinRole::Rw && (word == "0" || word == "gnd");
  return (word == "none" || tied_low) &&
         std::none_of(signals.begin(), signals.end(),
                      [&](const SignalInfo& signal) { return to_lower(signal.name) == word; });
}

void check_choice_width(const PinChoice& choice, std::size_t width) {
  const bool bus = choice.role == PinRole::Db;
  if (bus ? width == 4 || width == 8 : width == 1 || (width == 2 && choice.role == PinRole::E)) {
    return;
  }
  throw Error(choice.place,
              fmt::format("{} has {}, but {} takes {}", quote(choice.signal),
                          count_of(width, "bit"), name_of(choice.role), bus ? "4 or 8" : "1"));
}

}  // namespace

PinMap chosen_pins(const std::vector<SignalInfo>& signals, const std::vector<PinChoice>& choices) {
  PinMap map;
  for (const PinChoice& choice : choices) {
    if (means_unconnected(signals, choice)) continue;
    const std::vector<SignalBit> bits = select_bits(signals, choice.signal, choice.place);
    check_choice_width(choice, bits.size());
    map.assign(choice.role, bits);
  }
  return map;
}

}  // namespace lcdsim
