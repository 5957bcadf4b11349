#include "sim/judge/diagnosis/evidence.h"

#include <utility>

namespace lcdsim {
namespace {

bool is_writing(const Pins& pins) {
  return any_enable_high(pins) && pins.rw == Level::Low;
}

}  // namespace

void Evidence::on_pins(Picoseconds time, const Pins& pins) {
  const std::optional<Pins> before = std::exchange(last_, pins);
  if (!before || !is_writing(*before)) {
    open_pulse_ = {time, 0, time};
    lines_moved_ = 0;
    moved_with_rs_ = {};
  } else if (is_writing(pins)) {
    watch_data_while_enabled(time, *before, pins);
  }
  if (before && on_wires_) shapes_.follow(time, *before, pins);
  if (!before || edges_.size() == kMostEdges) return;
  if (before->e != pins.e || before->rs != pins.rs || before->rw != pins.rw) {
    edges_.push_back({time, *before, pins});
  }
}

void Evidence::on_pulse(const Pulse& pulse) {
  if (!pulse.stray) {
    if (on_wires_ && !pulse.under_way) shapes_.add(pulse);
    return;
  }
  if (!edges_.empty() && edges_.back().time == pulse.fall) edges_.back().stray = true;
  if (crowded_ && crowded_->rise >= pulse.rise) crowded_.reset();
}

void Evidence::watch_data_while_enabled(Picoseconds time, const Pins& before, const Pins& after) {
  const std::uint8_t moved = before.db.high ^ after.db.high;
  if (moved == 0) return;
  ++open_pulse_.changes;
  if (before.rs == Level::High && after.rs == Level::High) open_pulse_.last_character = time;
  moved_with_rs_[after.rs == Level::High ? 1 : 0] = true;
  open_pulse_.mixes_registers = moved_with_rs_[0] && moved_with_rs_[1];
  // Software sets one value line by line; only a line that moves twice shows a second value.
  if (crowded_ ? crowded_->rise == open_pulse_.rise : (moved & lines_moved_) != 0) {
    crowded_ = open_pulse_;
  }
  // Pins that float drift high and are then taken low, which is no second value.
  lines_moved_ = after.db.pulled_up() == 0xFF ? 0 : lines_moved_ | moved;
}

void Evidence::on_transfer(const Transfer& transfer, const ControllerState& state) {
  if (transfer.dropped || transfer.stray) return;
  TextEvents& text = text_[transfer.controller];
  text.read_back = text.read_back || transfer.access == Access::ReadData;
  if (is_read(transfer.access)) return;
  if (writes_.size() < kMostWrites) writes_.push_back(transfer);
  // Until the host's first character, the state may be one that stray pulses left.
  const bool writing = text.characters > 0 || transfer.access == Access::WriteData;
  text.shifted = text.shifted || (writing && state.shift != 0);
  if (state.display_on) {
    text.was_on = text.was_on || writing || (transfer.data & 0xFC) == 0x0C;
    text.switched_off.reset();
  } else if (text.was_on && !text.switched_off) {
    text.switched_off = transfer.end;
  }
  if (transfer.access == Access::Instruction) {
    if (to_instruction(transfer.data) != Instruction::Clear) return;
    text.cleared = text.cleared.value_or(transfer.end);
    text.second_line_in_one_line_mode.reset();
  } else if (!transfer.in_cgram) {
    ++text.characters;
    if (transfer.data == ' ') return;
    ++text.visible_characters;
    text.cleared.reset();
    if (!state.two_lines && transfer.address >= 0x40 && !text.second_line_in_one_line_mode) {
      text.second_line_in_one_line_mode = transfer.end;
    }
  }
}

}  // namespace lcdsim
