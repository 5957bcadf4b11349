// Accesses that went out otherwise than was meant, named where putting them right mends the text.
#include <fmt/format.h>

#include <algorithm>

#include "sim/judge/diagnosis/suspects.h"

namespace lcdsim {
namespace {

/// The module drives DB only once E is high, so a new value that is there sooner is the host's.
bool is_driven_by_host(const Strobes& strobes, std::size_t index) {
  if (index == 0 || index >= strobes.size() || !is_read(strobes[index].access)) return false;
  const DataBus db = strobes[index].db;
  const bool at_rest = db.high == 0 || (db.pulled_up() | strobes[index - 1].db.floating) == 0xFF;
  return strobes[index].preset && db != strobes[index - 1].db && !at_rest;
}

/// Whether a status read has a value that the module could not have given in `state`.
bool is_no_status(const Transfer& read, const ControllerState& state) {
  // The counter lags a data access, and jumps at the end of a line.
  const int distance = std::abs((read.data & 0x7F) - state.address);
  return state.address_known && distance > 1 && (read.data & 0x3F) != 0x27 &&
         (state.address & 0x3F) != 0x27;
}

/// Keeps an explanation only if `meant` is sound, and shows other text than was seen.
std::optional<Explanation> if_it_mends(const Case& run, const Strobes& strobes,
                                       const Strobes& meant, Finding finding,
                                       bool any_script = false) {
  const Replay as_meant(run, meant);
  // A 4-bit host may let DB3..0 move as they like, but its pulses are then no text one by one.
  if (!is_sound_in_any_script(run, meant, as_meant) ||
      (!any_script && 8 * as_meant.odd_characters > as_meant.characters)) {
    return std::nullopt;
  }
  const Screen screen = as_meant.screen();
  const Screen as_sent = Replay(run, strobes).screen();
  if (screen.same_contents(as_sent) || run.is_met_by(as_sent)) return std::nullopt;
  // Crossed lines can turn one instruction into another, and then the text is wrong too.
  if (!run.expected.empty() && !run.is_met_by(screen) && find_crossed_lines(run, strobes)) {
    return std::nullopt;
  }
  return Explanation{std::move(finding), screen};
}

/// Once the display is on, a byte that looks like a function set is more likely a character.
bool is_in_text(const Case& run, const Replay& replay) {
  return replay.took(SetUpStep::DisplayOn) || run.module.options().mid_stream;
}

std::optional<Explanation> find_switch_to_four_bits(const Case& run, const Strobes& strobes) {
  Strobes meant = strobes;
  Replay as_meant(run);
  std::optional<Finding> found;
  bool ran_on_eight = false;
  for (Strobe& strobe : meant) {
    const std::uint8_t code = strobe.db.pulled_up();
    if (strobe.access == Access::Instruction && code >> 4 == 2 &&
        as_meant.state(strobe.controller).eight_bit) {
      if (is_in_text(run, as_meant) && code != 0x28) {
        strobe.access = Access::WriteData;
      } else {
        strobe.db.set_line(4, Level::High);
      }
      if (!found) {
        const Strobes rest(strobes.begin() + (&strobe - meant.data()) + 1, strobes.end());
        ran_on_eight = as_meant.characters > 0 && !wired_for_four_bits(rest);
        found.emplace(Rule::Protocol, Cause::StraySwitch, Severity::Note, strobe.time,
                      std::vector{fmt::format("0x{:02X}", code)});
      }
    }
    as_meant.take(strobe);
  }
  return found ? if_it_mends(run, strobes, meant, *found, ran_on_eight) : std::nullopt;
}

std::optional<Explanation> find_switch_to_eight_bits(const Case& run, const Strobes& strobes) {
  Strobes meant = strobes;
  Replay as_meant(run);
  std::optional<Finding> found;
  const auto instruction_half = [&](std::size_t index) {
    const bool is_one = index < meant.size() && meant[index].access == Access::Instruction;
    return is_one ? meant[index].db.pulled_up() >> 4 : -1;
  };
  for (std::size_t index = 0; index < meant.size(); ++index) {
    Strobe& strobe = meant[index];
    const bool begins_a_byte = !as_meant.state(strobe.controller).eight_bit &&
                               !as_meant.first_half(strobe.controller) && !as_meant.skips(strobe);
    // A wake-up goes on with a 3 or a 2.
    const int low = instruction_half(index + 1);
    if (begins_a_byte && instruction_half(index) == 3 && low >= 0 && low / 2 != 1 &&
        instruction_half(index + 2) / 2 != 1) {
      if (is_in_text(run, as_meant) && low != 8) {
        strobe.access = meant[index + 1].access = Access::WriteData;
      } else {
        strobe.db.set_line(4, Level::Low);
      }
      if (!found) {
        found.emplace(Rule::Protocol, Cause::StraySwitchBack, Severity::Note, strobe.time,
                      std::vector{fmt::format("0x3{:X}", low)});
      }
    }
    as_meant.take(strobe);
  }
  return found ? if_it_mends(run, strobes, meant, *found) : std::nullopt;
}

}  // namespace

std::optional<Explanation> find_writes_among_polls(const Case& run, const Strobes& strobes) {
  Strobes meant = strobes;
  Replay as_meant(run);
  std::optional<Picoseconds> first;
  bool no_status = false;
  for (std::size_t index = 0; index < meant.size(); ++index) {
    Strobe& strobe = meant[index];
    if (index > 0 && is_read(strobe.access) && is_read(strobes[index - 1].access)) {
      const std::optional<Pulse>& half = as_meant.first_half(strobe.controller);
      const bool paired = !as_meant.state(strobe.controller).eight_bit;
      if (half ? !is_read(half->access)
               : is_driven_by_host(strobes, index) ||
                     (paired && is_driven_by_host(strobes, index + 1))) {
        strobe.access = to_access(is_data(strobe.access), false);
        first = first.value_or(strobe.time);
      }
    }
    const ControllerState before = as_meant.state(strobe.controller);
    const std::optional<Transfer> byte = as_meant.take(strobe);
    if (byte && strobes[index].access == Access::ReadStatus && !is_read(byte->access)) {
      const bool all_preset = strobe.preset && (!byte->four_bit || strobes[index - 1].preset);
      no_status = no_status || (all_preset && is_no_status(*byte, before));
    }
  }
  const auto writes = [](const Strobe& strobe) { return !is_read(strobe.access); };
  if (!first || std::none_of(strobes.begin(), strobes.end(), writes) ||
      !is_sound_in_any_script(run, meant, as_meant)) {
    return std::nullopt;
  }
  const Replay as_sent(run, strobes);
  const bool mended = no_status || !is_sound_in_any_script(run, strobes, as_sent) ||
                      run.find(Cause::ReadWithoutAddress) != nullptr ||
                      run.find(Cause::DataDiffers) != nullptr ||
                      (run.text_is_wrong() && run.is_met_by(as_meant.screen()));
  if (!mended || run.is_met_by(as_sent.screen())) return std::nullopt;
  return Explanation{{Rule::Protocol, Cause::WriteBecameRead, Severity::Note, *first},
                     as_meant.screen()};
}

std::optional<Explanation> find_stray_switch(const Case& run, const Strobes& strobes) {
  return wired_for_four_bits(strobes) ? find_switch_to_eight_bits(run, strobes)
                                      : find_switch_to_four_bits(run, strobes);
}

std::optional<Explanation> find_low_nibble_first(const Case& run, const Strobes& strobes) {
  if (run.module.options().mid_stream || !wired_for_four_bits(strobes) ||
      count_flaws(run, strobes, Replay(run, strobes)) == 0) {
    return std::nullopt;
  }
  Replay opening(run);
  Strobes meant = strobes;
  std::size_t first = 0;
  while (first < meant.size() && opening.state().eight_bit) opening.take(meant[first++]);
  for (std::size_t index = first; index + 1 < meant.size(); index += 2) {
    if (!is_read(meant[index].access)) std::swap(meant[index].db, meant[index + 1].db);
  }
  if (first == meant.size() || !Replay(run, meant).took(SetUpStep::DisplayOn)) return std::nullopt;
  return if_it_mends(run, strobes, meant,
                     {Rule::Protocol, Cause::LowNibbleFirst, Severity::Note, meant[first].time});
}

}  // namespace lcdsim
