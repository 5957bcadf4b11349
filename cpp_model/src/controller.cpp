#include "lcdsim/controller.h"

namespace lcdsim {
namespace {

constexpr std::uint8_t kEndOfFirstLine = 0x27;
constexpr std::uint8_t kStartOfSecondLine = 0x40;
constexpr std::uint8_t kEndOfSecondLine = 0x67;
constexpr std::uint8_t kEndOfSingleLine = 0x4F;
constexpr int kRingLength = 80;

constexpr bool bit(std::uint8_t code, int index) {
  return (code >> index & 1) != 0;
}

std::uint8_t next_ddram_address(std::uint8_t address, bool two_lines) {
  if (address == (two_lines ? kEndOfSecondLine : kEndOfSingleLine)) return 0;
  if (two_lines && address == kEndOfFirstLine) return kStartOfSecondLine;
  return (address + 1) & 0x7F;
}

std::uint8_t previous_ddram_address(std::uint8_t address, bool two_lines) {
  if (address == 0) return two_lines ? kEndOfSecondLine : kEndOfSingleLine;
  if (two_lines && address == kStartOfSecondLine) return kEndOfFirstLine;
  return address - 1;
}

}  // namespace

Controller::Controller(std::uint8_t cgram_fill) : data_register_(cgram_fill) {
  state_.ddram.fill(' ');
  state_.ddram_known.set();
  state_.cgram.fill(cgram_fill);
}

Controller Controller::in_use(bool eight_bit, bool two_lines) {
  Controller controller;
  controller.state_.ddram_known.reset();
  controller.state_.address_known = false;
  controller.state_.eight_bit = eight_bit;
  controller.state_.two_lines = two_lines;
  controller.state_.display_on = true;
  controller.prefetched_ = true;
  return controller;
}

std::optional<Cause> Controller::execute(Access access, std::uint8_t data) {
  switch (access) {
    case Access::Instruction: return run_instruction(data);
    case Access::WriteData: return write_data(data);
    case Access::ReadData: return read_data();
    case Access::ReadStatus: break;
  }
  return std::nullopt;
}

std::optional<Cause> Controller::run_instruction(std::uint8_t code) {
  switch (to_instruction(code)) {
    case Instruction::Null: return Cause::ZeroInstruction;
    case Instruction::Clear:
      state_.ddram.fill(' ');
      state_.ddram_known.set();
      state_.increment = true;
      return_home();
      break;
    case Instruction::Home: return_home(); break;
    case Instruction::EntryMode:
      state_.increment = bit(code, 1);
      state_.shift_on_write = bit(code, 0);
      break;
    case Instruction::DisplayControl:
      state_.display_on = bit(code, 2);
      state_.cursor_on = bit(code, 1);
      state_.blink_on = bit(code, 0);
      break;
    case Instruction::Shift: move_cursor_or_display(code); break;
    case Instruction::FunctionSet:
      state_.eight_bit = bit(code, 4);
      state_.two_lines = bit(code, 3);
      state_.tall_font = bit(code, 2);
      break;
    case Instruction::SetCgramAddress:
      state_.address = code & 0x3F;
      state_.address_known = true;
      state_.in_cgram = true;
      prefetch();
      break;
    case Instruction::SetDdramAddress: return set_ddram_address(code & 0x7F);
  }
  return std::nullopt;
}

std::optional<Cause> Controller::set_ddram_address(std::uint8_t address) {
  state_.address = address;
  state_.address_known = true;
  state_.in_cgram = false;
  const bool invalid = outside_ram();
  // Measured on an ST7066U: the address just past a line's end becomes the next line's start.
  if (invalid) state_.address = next_ddram_address(address - 1, state_.two_lines);
  prefetch();
  return invalid ? std::optional(Cause::AddressOutsideRam) : std::nullopt;
}

void Controller::move_cursor_or_display(std::uint8_t code) {
  const bool right = bit(code, 2);
  if (bit(code, 3)) {
    shift_display(!right);
    return;
  }
  step_address(right);
  if (state_.in_cgram) {
    prefetched_ = false;
  } else {
    prefetch();
  }
}

void Controller::return_home() {
  state_.address = 0;
  state_.address_known = true;
  state_.in_cgram = false;
  state_.shift = 0;
  prefetched_ = false;
}

std::optional<Cause> Controller::write_data(std::uint8_t data) {
  data_register_ = data;
  prefetched_ = false;
  const bool lost = outside_ram();
  if (state_.in_cgram) {
    state_.cgram[state_.address] = data;
    state_.cgram_known.set(state_.address);
  } else if (state_.address_known && !lost) {
    state_.ddram[state_.address] = data;
    state_.ddram_known.set(state_.address);
  }
  if (state_.shift_on_write && !state_.in_cgram) shift_display(state_.increment);
  step_address(state_.increment);
  return lost ? std::optional(Cause::AccessOutsideRam) : std::nullopt;
}

std::optional<Cause> Controller::read_data() {
  std::optional<Cause> misuse;
  if (outside_ram()) misuse = Cause::AccessOutsideRam;
  if (!prefetched_) misuse = Cause::ReadWithoutAddress;
  step_address(state_.increment);
  prefetch();
  return misuse;
}

void Controller::step_address(bool up) {
  if (state_.in_cgram) {
    state_.address = (state_.address + (up ? 1 : -1)) & 0x3F;
  } else if (up) {
    state_.address = next_ddram_address(state_.address, state_.two_lines);
  } else {
    state_.address = previous_ddram_address(state_.address, state_.two_lines);
  }
}

void Controller::shift_display(bool left) {
  state_.shift = (state_.shift + (left ? 1 : kRingLength - 1)) % kRingLength;
}

void Controller::prefetch() {
  const std::uint8_t address = state_.address;
  data_register_ = state_.in_cgram ? state_.cgram[address] : state_.ddram[address];
  prefetch_known_ = state_.in_cgram
                        ? state_.cgram_known[address]
                        : state_.address_known && !outside_ram() && state_.ddram_known[address];
  prefetched_ = true;
}

bool Controller::outside_ram() const {
  if (state_.in_cgram || !state_.address_known) return false;
  return state_.two_lines ? (state_.address & 0x3F) > kEndOfFirstLine
                          : state_.address > kEndOfSingleLine;
}

}  // namespace lcdsim
