#include "sim/judge/diagnosis/replay.h"

#include <algorithm>

namespace lcdsim {
namespace {

/// RS and R/W have pull-ups.
bool reads_high(Level level) {
  return level == Level::High || level == Level::Floating;
}

}  // namespace

Strobes strobes_of(const Case& run, ControlWiring wiring) {
  Strobes strobes;
  std::array<bool, kMaxControllers> rose{};
  const std::size_t controllers = run.profile().geometry.controllers();
  for (const ControlEdge& edge : run.evidence.edges()) {
    const Pins before = wiring != nullptr ? wiring(edge.before) : edge.before;
    const Pins after = wiring != nullptr ? wiring(edge.after) : edge.after;
    for (std::size_t index = 0; index < controllers; ++index) {
      const bool was_high = before.e[index] == Level::High;
      if (was_high == (after.e[index] == Level::High)) continue;
      if (was_high && rose[index]) {
        strobes.push_back({edge.time, static_cast<std::uint8_t>(index),
                           to_access(reads_high(before.rs), reads_high(before.rw)), before.db});
      }
      rose[index] = !was_high;
    }
  }
  return strobes;
}

bool wired_for_four_bits(const Strobes& strobes) {
  std::optional<std::uint8_t> low_nibble;
  for (const Strobe& strobe : strobes) {
    if (is_read(strobe.access)) continue;
    const std::uint8_t now = strobe.db.pulled_up() & 0x0F;
    if (low_nibble.value_or(now) != now) return false;
    low_nibble = now;
  }
  return true;
}

Replay::Replay(const Case& run)
    : profile_(&run.profile()), controllers_(initial_controllers(*profile_, run.module.options())) {
  for (std::size_t index = 0; index < kMaxControllers; ++index) {
    assemblers_[index] = initial_assembler(run.module.options(), index);
  }
}

Replay::Replay(const Case& run, const Strobes& strobes) : Replay(run) {
  for (const Strobe& strobe : strobes) take(strobe);
}

std::optional<Transfer> Replay::take(const Strobe& strobe) {
  Controller& controller = controllers_[strobe.controller];
  ByteAssembler& assembler = assemblers_[strobe.controller];
  const std::optional<Pulse>& half = assembler.first_half();
  if (half && half->access != strobe.access) ++split_bytes;
  const Pulse pulse{strobe.time, strobe.time, strobe.controller, strobe.access, strobe.db};
  std::optional<Transfer> transfer = assembler.take(pulse, controller.state().eight_bit);
  if (!transfer) return transfer;
  transfer->in_cgram = controller.state().in_cgram;
  if (transfer->access == Access::WriteData && !transfer->in_cgram) {
    const bool glyph = transfer->data < kFirstRomCode && controller.state().cgram_known.any();
    ++characters;
    if (!glyph && !is_plain_text(transfer->data)) ++odd_characters;
  }
  if (controller.execute(transfer->access, transfer->data)) ++misuses;
  return transfer;
}

}  // namespace lcdsim
