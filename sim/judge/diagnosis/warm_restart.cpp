// Replays the initialisation on a controller that a host reset has left in 4-bit mode.
#include <algorithm>

#include "sim/judge/diagnosis/suspects.h"

namespace lcdsim {
namespace {

/// The first controller's pulses before its first character.
Strobes initialisation_of(const Strobes& strobes) {
  constexpr std::size_t kLongest = 4096;  // Polls included.
  Strobes opening;
  for (const Strobe& strobe : strobes) {
    if (strobe.controller != 0) continue;
    if (is_data(strobe.access) || opening.size() == kLongest) break;
    opening.push_back(strobe);
  }
  return opening;
}

bool set_up_alike(const Replay& a, const Replay& b) {
  const ControllerState& one = a.state();
  const ControllerState& other = b.state();
  return a.first_half().has_value() == b.first_half().has_value() &&
         one.eight_bit == other.eight_bit && one.two_lines == other.two_lines &&
         one.display_on == other.display_on;
}

}  // namespace

std::optional<Recovery> try_warm_restarts(const Case& run, const Strobes& strobes) {
  const Strobes opening = initialisation_of(strobes);
  const Replay cold(run, opening);
  const bool four_bit_master = !cold.state().eight_bit;
  const bool initialised = cold.state().display_on && !cold.first_half() &&
                           four_bit_master == wired_for_four_bits(strobes);
  if (run.module.options().mid_stream || !initialised) return std::nullopt;

  const auto recovers_after = [&](const Codes& earlier) {
    Replay warm(run);
    for (const std::uint8_t value : earlier) {
      warm.take({Picoseconds{}, 0, Access::Instruction, DataBus::driven(value)});
    }
    for (const Strobe& strobe : opening) warm.take(strobe);
    return set_up_alike(warm, cold);
  };
  // The state that this master leaves behind, but with the display off to show that it got through.
  const std::uint8_t to_four_bit = cold.state().two_lines ? 0x28 : 0x20;
  Recovery recovery{four_bit_master, recovers_after({to_four_bit}), true};
  for (int half = 0; half < 16; ++half) {
    const auto nibble = static_cast<std::uint8_t>(half << 4);
    recovery.from_mid_byte = recovery.from_mid_byte && recovers_after({to_four_bit, nibble});
  }
  return recovery;
}

std::optional<Finding> restart_finding(const Recovery& recovery, Picoseconds time) {
  if (recovery.complete() || !recovery.four_bit_master) return std::nullopt;
  return Finding(Rule::WarmRestart, Cause::RestartFails, Severity::Note, time);
}

}  // namespace lcdsim
