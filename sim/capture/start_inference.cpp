#include "sim/capture/start_inference.h"

#include <algorithm>
#include <set>

#include "lcdsim/byte_assembler.h"

namespace lcdsim::capture {
namespace {

using Pulses = std::vector<Pulse>;
using namespace std::chrono_literals;

/// Few enough that a slip or a restart later on does not outvote the beginning.
constexpr std::size_t kWritesWeighed = 48;
constexpr Picoseconds kQuickestExecution = 25us;

int upper(const Pulse& pulse) {
  return pulse.db.pulled_up() >> 4;
}

bool is_function_set(const Pulse& pulse) {
  return pulse.access == Access::Instruction && upper(pulse) >> 1 == 1;
}

/// Three like writes with a long first wait, whatever faulty wiring has made of their bits.
bool has_init_rhythm(const Pulses& writes, std::size_t first) {
  if (first + 3 > writes.size()) return false;
  const auto like_first = [&](const Pulse& pulse) {
    return pulse.access == writes[first].access && pulse.db == writes[first].db;
  };
  const auto wait = [&](std::size_t after) {
    return writes[first + after + 1].rise - writes[first + after].fall;
  };
  if (!std::all_of(&writes[first], &writes[first] + 3, like_first) || wait(0) <= 1ms ||
      wait(1) <= 30us)
    return false;
  if (writes[first].access == Access::Instruction) return true;
  // RS may be stuck high, or this may be the text "000", which comes at an even pace.
  const auto is_character = [](const Pulse& pulse) { return pulse.access == Access::WriteData; };
  return upper(writes[first]) == 3 && first + 3 < writes.size() && wait(0) > 4 * wait(2) &&
         std::all_of(writes.begin(), writes.end(), is_character);
}

bool low_lines_move(const Pulses& writes) {
  return std::any_of(writes.begin(), writes.end(), [&](const Pulse& pulse) {
    return ((pulse.db.high ^ writes[0].db.high) & 0x0F) != 0;
  });
}

bool begins_with_initialisation(const Pulses& writes) {
  if (writes.empty()) return true;
  const auto data = std::find_if(writes.begin(), writes.end(), [](const Pulse& pulse) {
    return pulse.access == Access::WriteData;
  });
  if (low_lines_move(writes)) return std::any_of(writes.begin(), data, is_function_set);
  // Here a 2 or 3 could be half of any instruction, so it must lead. Stray pulses of a master
  // that is starting up carry all zeros or all ones.
  const auto telling = [](const Pulse& pulse) { return upper(pulse) != 0 && upper(pulse) != 15; };
  const auto first = std::find_if(writes.begin(), data, telling);
  if (first == data || !is_function_set(*first)) return false;
  if (first == writes.begin()) {
    if (writes.size() < 3 || first + 1 == data) return writes.size() == 1 || first + 1 != data;
    // A 3 is followed by another function set, or closely by the low half of its own.
    const bool paired = first[1].rise - first[0].fall <= (first[2].rise - first[1].fall) * 5 / 4;
    return upper(*first) == 2 || is_function_set(first[1]) || paired;
  }
  const auto second = std::find_if(first + 1, data, telling);
  return second != data && is_function_set(*second);
}

/// How unlikely a byte is, in itself and after the wait that followed it.
int oddness(const Transfer& byte, const Pulse* next) {
  if (is_read(byte.access)) return 0;
  const bool hurried =
      next != nullptr && !is_read(next->access) && next->fall - byte.end < kQuickestExecution;
  const bool text = byte.data >= 0x20 && byte.data < 0x7F;
  const bool odd = byte.access == Access::WriteData ? !text : byte.data == 0;
  return (hurried ? 3 : 0) + (odd ? 2 : 0);
}

int cost_of_reading(const Pulses& pulses, bool four_bit, bool low_first) {
  ByteAssembler bytes(0x0F, four_bit && low_first);
  int cost = 0;
  for (std::size_t i = 0; i < pulses.size(); ++i) {
    const std::optional<Transfer> byte = bytes.take(pulses[i], !four_bit);
    if (!byte) continue;
    const Pulse* next = i + 1 < pulses.size() ? &pulses[i + 1] : nullptr;
    cost += oddness(*byte, next);
    if (!four_bit) continue;
    if (pulses[i - 1].access != pulses[i].access) cost += 20;
    // The halves of a byte lie closer together than bytes do.
    const Picoseconds inside = pulses[i].rise - pulses[i - 1].fall;
    if (next != nullptr && inside > (next->rise - pulses[i].fall) * 5 / 4) cost += 2;
  }
  return cost;
}

/// One controller's first pulses, up to a new initialisation, which breaks the pairing.
Pulses opening(const Pulses& pulses, std::size_t controller) {
  Pulses own;
  std::size_t writes = 0;
  for (const Pulse& pulse : pulses) {
    if (pulse.controller != controller || writes == kWritesWeighed) continue;
    own.push_back(pulse);
    writes += is_read(pulse.access) ? 0 : 1;
  }
  for (std::size_t i = 1; i < own.size(); ++i) {
    if (upper(own[i]) == 3 && has_init_rhythm(own, i) && upper(own[i - 1]) != 3) own.resize(i);
  }
  return own;
}

Pulses writes_among(const Pulses& pulses) {
  Pulses writes;
  std::copy_if(pulses.begin(), pulses.end(), std::back_inserter(writes),
               [](const Pulse& pulse) { return !is_read(pulse.access); });
  return writes;
}

bool looks_four_bit(const Pulses& pulses) {
  const Pulses writes = writes_among(pulses);
  if (low_lines_move(writes)) return false;
  if (writes.empty() || (writes[0].db.floating & 0x0F) != 0) return true;
  const int low_lines = writes[0].db.high & 0x0F;
  if (low_lines != 0 && low_lines != 0x0F) return false;  // Spare lines are tied or pulled up.
  // Different bytes that all end alike are possible, but they count against an 8-bit bus.
  std::set<int> kinds;
  for (const Pulse& pulse : writes)
    kinds.insert(upper(pulse) + 16 * static_cast<int>(pulse.access));
  const int as_bytes = static_cast<int>(kinds.size()) - 2 + cost_of_reading(pulses, false, false);
  return cost_of_reading(pulses, true, false) < as_bytes ||
         cost_of_reading(pulses, true, true) < as_bytes;
}

/// Positive if the low nibble comes first. The earliest clear evidence decides, as a slip may
/// follow.
int lead_of_low_first(const Pulses& pulses) {
  constexpr int kClearLead = 10;
  constexpr std::size_t kStep = 8;
  int lead = 0;
  for (std::size_t end = kStep; end < pulses.size() + kStep && std::abs(lead) < kClearLead;
       end += kStep) {
    const Pulses start(pulses.begin(), pulses.begin() + std::min(end, pulses.size()));
    lead = cost_of_reading(start, true, false) - cost_of_reading(start, true, true);
  }
  return lead;
}

/// An analyser that triggers on E misses the start of a pulse. All lines alike are just idle.
bool is_cut_write(const Pins& pins) {
  const int nibble = pins.db.pulled_up() >> 4;
  return any_enable_high(pins) && pins.rw != Level::High && nibble != 15 &&
         (pins.rs == Level::High || nibble != 0);
}

/// The pulse that was cut is a function set 3, and two more follow.
bool starts_inside_wake_up(const Pins& first, const Pulses& writes) {
  return is_cut_write(first) && first.rs == Level::Low && first.db.pulled_up() >> 4 == 3 &&
         writes.size() >= 2 && upper(writes[0]) == 3 && upper(writes[1]) == 3 &&
         !is_data(writes[0].access);
}

}  // namespace

InferredStart infer_start(const Pins& first, const Pulses& pulses, const StartChoice& choice) {
  Pulses leading;
  const std::size_t leader = pulses.empty() ? 0 : pulses[0].controller;
  std::copy_if(pulses.begin(), pulses.end(), std::back_inserter(leading),
               [&](const Pulse& pulse) { return pulse.controller == leader; });
  const bool described = choice.four_bit || choice.low_nibble_first;
  const Pulses writes = writes_among(leading);
  if (!choice.mid_stream && !described && starts_inside_wake_up(first, writes)) {
    return {MidStream{}};  // There the bus is 8 bits wide.
  }
  const bool clear = has_init_rhythm(writes, 0);
  const bool from_power_on = clear || (!is_cut_write(first) && begins_with_initialisation(writes));
  if (!choice.mid_stream.value_or(described || !from_power_on)) {
    return {std::nullopt, false, !clear && !choice.mid_stream && !writes.empty()};
  }
  InferredStart start;
  MidStream& state = start.mid_stream.emplace();
  state.four_bit = choice.four_bit.value_or(choice.low_nibble_first || looks_four_bit(leading));
  for (std::size_t controller = 0; state.four_bit && controller < kMaxControllers; ++controller) {
    const Pulses own = opening(pulses, controller);
    const int lead = lead_of_low_first(own);
    const bool chosen = choice.low_nibble_first && controller == leader;
    state.low_nibble_next[controller] = chosen ? *choice.low_nibble_first : lead > 0;
    start.phase_in_doubt |= !choice.low_nibble_first && own.size() > 1 && lead == 0;
  }
  return start;
}

SetupNote describe_start(const MidStream& state) {
  if (!state.four_bit) return {Setup::MidStreamEightBit};
  return {state.low_nibble_next[1] ? Setup::MidStreamLowOnE2 : Setup::MidStreamFourBit,
          {state.low_nibble_next[0] ? "low" : "high"}};
}

}  // namespace lcdsim::capture
