#include "sim/capture/start_inference.h"

#include <algorithm>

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

/// Three like instructions with a long first wait, whatever faulty wiring has made of their bits.
bool has_init_rhythm(const Pulses& writes, std::size_t first) {
  if (first + 3 > writes.size()) return false;
  const auto like_first = [&](const Pulse& pulse) {
    return pulse.access == Access::Instruction && pulse.db == writes[first].db;
  };
  return std::all_of(&writes[first], &writes[first] + 3, like_first) &&
         writes[first + 1].rise - writes[first].fall > 1ms &&
         writes[first + 2].rise - writes[first + 1].fall > 30us;
}

bool low_lines_move(const Pulses& writes) {
  return std::any_of(writes.begin(), writes.end(), [&](const Pulse& pulse) {
    return ((pulse.db.high ^ writes[0].db.high) & 0x0F) != 0;
  });
}

bool begins_with_initialisation(const Pulses& writes) {
  if (writes.empty() || has_init_rhythm(writes, 0)) return true;
  const auto data = std::find_if(writes.begin(), writes.end(), [](const Pulse& pulse) {
    return pulse.access == Access::WriteData;
  });
  if (low_lines_move(writes)) return std::any_of(writes.begin(), data, is_function_set);
  // Here a 2 or 3 could be half of any instruction, so it must lead. Stray pulses of a master
  // that is starting up carry all zeros or all ones.
  const auto telling = [](const Pulse& pulse) { return upper(pulse) != 0 && upper(pulse) != 15; };
  const auto first = std::find_if(writes.begin(), data, telling);
  if (first == data || !is_function_set(*first)) return false;
  if (first == writes.begin()) return writes.size() == 1 || first + 1 != data;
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
  // Bytes that all end alike are possible, but they count against an 8-bit bus.
  const int as_bytes = static_cast<int>(writes.size() - 1) + cost_of_reading(pulses, false, false);
  return cost_of_reading(pulses, true, false) < as_bytes ||
         cost_of_reading(pulses, true, true) < as_bytes;
}

}  // namespace

InferredStart infer_start(const Pulses& pulses, const StartChoice& choice) {
  Pulses leading;
  const std::size_t leader = pulses.empty() ? 0 : pulses[0].controller;
  std::copy_if(pulses.begin(), pulses.end(), std::back_inserter(leading),
               [&](const Pulse& pulse) { return pulse.controller == leader; });
  const bool described = choice.four_bit || choice.low_nibble_first;
  if (!choice.mid_stream.value_or(described ||
                                  !begins_with_initialisation(writes_among(leading)))) {
    return {};
  }
  InferredStart start;
  MidStream& state = start.mid_stream.emplace();
  state.four_bit = choice.four_bit.value_or(choice.low_nibble_first || looks_four_bit(leading));
  for (std::size_t controller = 0; state.four_bit && controller < kMaxControllers; ++controller) {
    const Pulses own = opening(pulses, controller);
    const int high_first = cost_of_reading(own, true, false);
    const int low_first = cost_of_reading(own, true, true);
    const bool chosen = choice.low_nibble_first && controller == leader;
    state.low_nibble_next[controller] = chosen ? *choice.low_nibble_first : low_first < high_first;
    start.phase_in_doubt |= !choice.low_nibble_first && own.size() > 1 && high_first == low_first;
  }
  return start;
}

std::string describe_start(const MidStream& state) {
  std::string text = "mid-stream; assumed ";
  text += !state.four_bit            ? "an 8-bit bus"
          : state.low_nibble_next[0] ? "a 4-bit bus, low nibble first"
                                     : "a 4-bit bus, high nibble first";
  if (state.low_nibble_next[1]) text += " (low on e2)";
  return text + ", display on (to override: --start, --bus-width, --first-nibble)";
}

}  // namespace lcdsim::capture
