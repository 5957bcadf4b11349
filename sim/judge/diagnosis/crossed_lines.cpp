// Tries the traffic under other wirings, and names one that makes sense of it.
#include <fmt/format.h>

#include <algorithm>

#include "sim/judge/diagnosis/suspects.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

/// For each data line of the module, the line that carries what was meant for it.
using LineOrder = std::array<int, 8>;
constexpr LineOrder kStraight{0, 1, 2, 3, 4, 5, 6, 7};

struct Miswiring {
  std::string description;
  LineOrder order = kStraight;
  ControlWiring controls = nullptr;
};

template <Level Pins::*Other>
Pins exchange_with_enable(Pins pins) {
  std::swap(pins.e[0], pins.*Other);
  return pins;
}

Pins exchange_rs_and_rw(Pins pins) {
  std::swap(pins.rs, pins.rw);
  return pins;
}

Pins exchange_enables(Pins pins) {
  std::swap(pins.e[0], pins.e[1]);
  return pins;
}

std::vector<Miswiring> miswirings(const Case& run, bool four_bit) {
  std::vector<Miswiring> result{
      {"DB7..4 are reversed", {0, 1, 2, 3, 7, 6, 5, 4}},
      {"RS and R/W are exchanged", kStraight, exchange_rs_and_rw},
      {"E and RS are exchanged", kStraight, exchange_with_enable<&Pins::rs>},
      {"E and R/W are exchanged", kStraight, exchange_with_enable<&Pins::rw>}};
  if (run.profile().geometry.controllers() > 1) {
    result.push_back({"E1 and E2 are exchanged", kStraight, exchange_enables});
  }
  if (!four_bit) {
    result.push_back({"DB7..0 are reversed", {7, 6, 5, 4, 3, 2, 1, 0}});
    result.push_back({"DB3..0 are reversed", {3, 2, 1, 0, 4, 5, 6, 7}});
    result.push_back({"DB7..4 and DB3..0 are exchanged", {4, 5, 6, 7, 0, 1, 2, 3}});
  }
  for (int upper = 7; upper > 0; --upper) {
    for (int lower = upper - 1; lower >= (four_bit ? 4 : 0); --lower) {
      result.push_back({fmt::format("DB{} and DB{} are swapped", upper, lower)});
      std::swap(result.back().order[upper], result.back().order[lower]);
    }
  }
  return result;
}

Strobes rewired(const Case& run, const Strobes& seen, const Miswiring& fault) {
  if (fault.controls != nullptr) return strobes_of(run, fault.controls);
  std::array<std::uint8_t, 256> moved{};
  for (int value = 0; value < 256; ++value) {
    for (int line = 0; line < 8; ++line) moved[value] |= (value >> fault.order[line] & 1) << line;
  }
  Strobes strobes = seen;
  for (Strobe& strobe : strobes) {
    strobe.db = {moved[strobe.db.high], moved[strobe.db.unknown], moved[strobe.db.floating]};
  }
  return strobes;
}

/// How many function sets the traffic opens with.
std::size_t opening_length(const Strobes& strobes) {
  std::size_t length = 0;
  for (const Strobe& strobe : strobes) {
    if (strobe.access == Access::ReadStatus) continue;
    if (strobe.access != Access::Instruction ||
        to_instruction(strobe.db.pulled_up()) != Instruction::FunctionSet) {
      break;
    }
    ++length;
  }
  return length;
}

/// In how many independent ways this traffic fails to be an initialisation followed by text.
int count_flaws(const Case& run, const Strobes& strobes, const Replay& replay) {
  const auto reads = [](const Strobe& strobe) { return is_read(strobe.access); };
  const ControllerState& state = replay.state();
  const std::array flaws{
      opening_length(strobes) == 0,
      !state.display_on,
      replay.screen().empty(),
      run.profile().geometry.needs_two_lines() && !state.two_lines,
      wired_for_four_bits(strobes) == state.eight_bit,
      replay.misuses > 0,
      replay.characters == 0 && std::any_of(strobes.begin(), strobes.end(), reads),
      replay.split_bytes > 0,
      replay.odd_characters * 4 > replay.characters};
  return static_cast<int>(std::count(flaws.begin(), flaws.end(), true));
}

/// "3, 3, 3, 2, 2, 8": enough pulses to show where two readings part.
std::string opening_of(const Strobes& strobes, std::size_t pulses) {
  const bool four_bit = wired_for_four_bits(strobes);
  std::vector<std::string> words;
  for (std::size_t index = 0; index < std::min(pulses, strobes.size()); ++index) {
    const Strobe& strobe = strobes[index];
    const std::uint8_t value = strobe.db.pulled_up();
    words.push_back(is_read(strobe.access) ? "read"
                    : four_bit             ? fmt::format("{:X}", value >> 4)
                                           : fmt::format("{:02X}", value));
  }
  return words.empty() ? "nothing" : join(words, ", ");
}

Finding crossed_at_start(const Miswiring& fault, const Strobes& seen, const Strobes& meant) {
  if (fault.controls != nullptr) {
    return {Rule::Wiring,
            Cause::ControlsExchanged,
            Severity::Note,
            meant.front().time,
            {fault.description}};
  }
  constexpr std::size_t kMostShown = 16;
  std::size_t pulses = 4;
  while (pulses < kMostShown && opening_of(seen, pulses) == opening_of(meant, pulses)) pulses += 2;
  return {Rule::Wiring,
          Cause::LinesCrossedAtStart,
          Severity::Note,
          meant.front().time,
          {fault.description, opening_of(seen, pulses), opening_of(meant, pulses)}};
}

}  // namespace

std::optional<Explanation> find_crossed_lines(const Case& run, const Strobes& strobes) {
  // One flaw alone, such as a display left off, is as likely the master's own doing.
  const bool garbled = count_flaws(run, strobes, Replay(run, strobes)) >= 2;
  // Miswiring can hide that a recording starts at power-on, but only a whole wake-up shows that.
  const std::size_t shortest_opening =
      std::max<std::size_t>(opening_length(strobes), run.module.options().mid_stream ? 3 : 0);
  const bool only_switched_off =
      run.find(Cause::RowSwitchedOff) != nullptr && run.find(Cause::RowDiffers) == nullptr;
  const bool wrong_text = run.text_is_wrong() && !only_switched_off;
  if (!garbled && !wrong_text) return std::nullopt;

  std::vector<Explanation> sound;
  std::vector<std::string> give_the_text;
  std::optional<Explanation> best;
  for (const Miswiring& fault : miswirings(run, wired_for_four_bits(strobes))) {
    const Strobes meant = rewired(run, strobes, fault);
    const Replay replay(run, meant);
    const bool flawless = garbled && count_flaws(run, meant, replay) == 0 &&
                          opening_length(meant) >= shortest_opening;
    if (flawless) sound.push_back({crossed_at_start(fault, strobes, meant), replay.screen()});
    if (!wrong_text || meant.empty() || !run.is_met_by(replay.screen())) continue;
    if (flawless) return sound.back();
    if (!shows_text(replay.screen())) continue;
    give_the_text.push_back(fault.description);
    best = {Finding(Rule::Wiring, Cause::LinesCrossedInText, Severity::Note, meant.front().time,
                    {join(give_the_text, ", or ")}),
            replay.screen()};
  }
  if (best) return best;
  return sound.size() == 1 ? std::optional(sound.front()) : std::nullopt;
}

}  // namespace lcdsim
