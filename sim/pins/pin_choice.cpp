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
    if (choice.role > PinRole::Db || means_unconnected(signals, choice)) continue;
    const std::vector<SignalBit> bits = select_bits(signals, choice.signal, choice.place);
    check_choice_width(choice, bits.size());
    map.assign(choice.role, bits);
  }
  return map;
}

void apply_split_choices(const std::vector<SignalInfo>& signals,
                         const std::vector<PinChoice>& choices, PinMap& map) {
  const std::size_t width = map[PinRole::Db0] ? 8 : 4;
  const PinChoice* input = nullptr;
  for (const PinChoice& choice : choices) {
    if (choice.role <= PinRole::Db) continue;
    const bool enable = choice.role != PinRole::DbIn;
    if (means_unconnected(signals, choice)) {
      if (enable) map.split.reset();
      if (map.split) map.split->input = {};
      continue;
    }
    const std::vector<SignalBit> bits = select_bits(signals, choice.signal, choice.place);
    if (bits.size() != width && (!enable || bits.size() != 1)) {
      throw Error(choice.place, fmt::format("{} has {}, but the bus has {}", quote(choice.signal),
                                            count_of(bits.size(), "bit"), width));
    }
    SplitBus& split = map.split ? *map.split : map.split.emplace();
    for (std::size_t index = 0; index < width; ++index) {
      (enable ? split.enable : split.input).at(7 - index) = bits[bits.size() == 1 ? 0 : index];
    }
    if (enable) split.drives_when_high = choice.role == PinRole::DbOe;
    if (!enable) input = &choice;
  }
  if (input != nullptr && map.split && !map.split->enable.back()) {
    throw Error(input->place,
                "db_in needs the output's enable too: db_oe, or db_oen if it drives when low");
  }
}

}  // namespace lcdsim
