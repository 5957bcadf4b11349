// The controller byte by byte, against the HD44780U and KS0066U datasheets.

#include "lcdsim/controller.h"
#include "tests/harness/catch.h"

namespace lcdsim::test {
namespace {

Controller after(std::initializer_list<int> instructions, std::string_view text = "") {
  Controller controller;
  for (const int code : instructions) controller.execute(Access::Instruction, code);
  for (const char code : text) controller.execute(Access::WriteData, code);
  return controller;
}

std::uint8_t read_byte(Controller& controller) {
  const std::uint8_t data = controller.data_register();
  controller.execute(Access::ReadData, 0);
  return data;
}

}  // namespace

TEST_CASE("The internal reset leaves the datasheet's state") {
  const ControllerState state = Controller(0xA5).state();
  CHECK(std::count(state.ddram.begin(), state.ddram.end(), 0x20) == 128);
  CHECK((state.address == 0 && !state.in_cgram && state.shift == 0));
  CHECK((state.eight_bit && !state.two_lines && !state.tall_font));
  CHECK((!state.display_on && !state.cursor_on && !state.blink_on));
  CHECK((state.increment && !state.shift_on_write));
  CHECK((state.cgram[63] == 0xA5 && state.cgram_known.none()));
}

TEST_CASE("Instruction 00 has no effect and is reported") {
  Controller controller = after({}, "A");
  CHECK(controller.execute(Access::Instruction, 0) == Cause::ZeroInstruction);
  CHECK((controller.state().ddram[0] == 'A' && controller.state().address == 1));
}

TEST_CASE("Clear blanks DDRAM, goes home, sets I/D and keeps S and CGRAM") {
  Controller controller = after({0x05}, "AB");
  controller.execute(Access::Instruction, 0x45);
  controller.execute(Access::WriteData, 0x1F);
  controller.execute(Access::Instruction, 0x01);
  const ControllerState& state = controller.state();
  CHECK(std::count(state.ddram.begin(), state.ddram.end(), 0x20) == 128);
  CHECK((state.address == 0 && !state.in_cgram && state.shift == 0));
  CHECK((state.increment && state.shift_on_write && state.cgram[5] == 0x1F));
}

TEST_CASE("Home keeps DDRAM and the entry mode") {
  Controller controller = after({0x85, 0x05}, "A");
  controller.execute(Access::Instruction, 0x41);
  controller.execute(Access::Instruction, GENERATE(0x02, 0x03));
  const ControllerState& state = controller.state();
  CHECK((state.address == 0 && !state.in_cgram && state.shift == 0));
  CHECK((state.ddram[5] == 'A' && !state.increment && state.shift_on_write));
}

TEST_CASE("Entry mode, display control and function set take their bits") {
  const int bits = GENERATE(range(0, 8));
  const auto bit = [bits](int index) { return (bits >> index & 1) != 0; };
  const ControllerState entry = after({0x04 | (bits & 3)}).state();
  CHECK((entry.increment == bit(1) && entry.shift_on_write == bit(0)));
  const ControllerState display = after({0x08 | bits}).state();
  CHECK(
      (display.display_on == bit(2) && display.cursor_on == bit(1) && display.blink_on == bit(0)));
  const ControllerState function = after({0x38, 0x0C, 0x20 | bits << 2 | 3}).state();
  CHECK((function.eight_bit == bit(2) && function.two_lines == bit(1) &&
         function.tall_font == bit(0)));
}

TEST_CASE("Cursor moves change AC, and display shifts do not") {
  CHECK(after({0x85, 0x14}).state().address == 6);
  CHECK(after({0x85, 0x13}).state().address == 4);
  CHECK(after({0x85, 0x14}).state().shift == 0);
  CHECK(after({0x85, 0x18}).state().address == 5);
  CHECK(after({0x18}).state().shift == 1);
  CHECK(after({0x1F}).state().shift == 79);
}

TEST_CASE("The address counter wraps as each mode has it") {
  const auto [function, set, up, down] = GENERATE(table<int, int, int, int>({
      {0x38, 0x80 + 0x27, 0x40, 0x26},
      {0x38, 0x80 + 0x67, 0x00, 0x66},
      {0x38, 0x80 + 0x40, 0x41, 0x27},
      {0x38, 0x80 + 0x00, 0x01, 0x67},
      {0x30, 0x80 + 0x27, 0x28, 0x26},
      {0x30, 0x80 + 0x40, 0x41, 0x3F},
      {0x30, 0x80 + 0x4F, 0x00, 0x4E},
      {0x30, 0x80 + 0x00, 0x01, 0x4F},
      {0x38, 0x40 + 0x3F, 0x00, 0x3E},
      {0x38, 0x40 + 0x00, 0x01, 0x3F},
      {0x38, 0x80 + 0x7F, 0x00, 0x7E},
  }));
  CAPTURE(function, set);
  CHECK(after({function, set}, "x").state().address == up);
  CHECK(after({function, set, 0x14}).state().address == up);
  CHECK(after({function, set, 0x04}, "x").state().address == down);
  CHECK(after({function, set, 0x10}).state().address == down);
}

TEST_CASE("An invalid address is kept, but for the one just past a line") {
  const bool two_lines = GENERATE(true, false);
  for (int address = 0; address < 0x80; ++address) {
    CAPTURE(two_lines, address);
    Controller controller = after({two_lines ? 0x38 : 0x30});
    const bool valid =
        two_lines ? address <= 0x27 || (address >= 0x40 && address <= 0x67) : address <= 0x4F;
    CHECK(controller.execute(Access::Instruction, 0x80 | address).has_value() == !valid);
    const int wrapped =
        two_lines ? (address == 0x68 ? 0 : address) : (address == 0x50 ? 0 : address);
    CHECK(controller.state().address == (two_lines && address == 0x28 ? 0x40 : wrapped));
  }
}

TEST_CASE("Data at an invalid address is dropped and reported") {
  Controller controller = after({0x38, 0x80 + 0x30});
  CHECK(controller.execute(Access::WriteData, 'A') == Cause::AccessOutsideRam);
  CHECK(controller.state().ddram == Controller().state().ddram);
  CHECK(controller.state().address == 0x31);
  controller.execute(Access::Instruction, 0x80 + 0x30);
  CHECK(controller.execute(Access::ReadData, 0) == Cause::AccessOutsideRam);
}

TEST_CASE("With S=1 only DDRAM writes shift the display") {
  CHECK(after({0x07}, "AB").state().shift == 2);
  CHECK(after({0x05}, "AB").state().shift == 78);
  CHECK(after({0x07, 0x40}, "AB").state().shift == 0);
  Controller controller = after({0x07, 0x80});
  read_byte(controller);
  CHECK((controller.state().shift == 0 && controller.state().address == 1));
}

TEST_CASE("Reads come from a prefetch") {
  Controller controller = after({}, "ABCD");
  controller.execute(Access::Instruction, 0x80);
  CHECK(read_byte(controller) == 'A');
  CHECK(read_byte(controller) == 'B');
  controller.execute(Access::Instruction, 0x10);
  CHECK(controller.data_register() == 'B');
  CHECK_FALSE(controller.execute(Access::ReadData, 0));
  controller.execute(Access::Instruction, 0x04);
  CHECK(read_byte(controller) == 'C');
  CHECK(read_byte(controller) == 'B');
}

TEST_CASE("The first read after a write, Clear or Home is stale and the next is good") {
  Controller controller = after({}, "ABCD");
  controller.execute(Access::Instruction, 0x80);
  controller.execute(Access::WriteData, 'x');
  CHECK(controller.data_register() == 'x');
  CHECK(controller.execute(Access::ReadData, 0) == Cause::ReadWithoutAddress);
  CHECK(read_byte(controller) == 'C');
  controller.execute(Access::Instruction, GENERATE(0x01, 0x02));
  CHECK(controller.data_register() == 'D');
  CHECK(controller.execute(Access::ReadData, 0) == Cause::ReadWithoutAddress);
  CHECK_FALSE(controller.execute(Access::ReadData, 0));
}

TEST_CASE("CGRAM keeps all eight bits, and a cursor move there does not prefetch") {
  Controller controller = after({0x40 + 0x2A}, "\xE5\x7F");
  controller.execute(Access::Instruction, 0x40 + 0x2A);
  CHECK(read_byte(controller) == 0xE5);
  CHECK(read_byte(controller) == 0x7F);
  CHECK(controller.state().ddram == Controller().state().ddram);
  controller.execute(Access::Instruction, 0x10);
  CHECK(controller.execute(Access::ReadData, 0) == Cause::ReadWithoutAddress);
}

TEST_CASE(
    "A controller found in use knows its address once that is set, and its cells once written") {
  Controller controller = Controller::in_use(false, true);
  const ControllerState& state = controller.state();
  CHECK((!state.eight_bit && state.two_lines && state.display_on && !state.address_known));
  CHECK_FALSE(controller.execute(Access::ReadData, 0));
  CHECK_FALSE(controller.execute(Access::WriteData, 'a'));
  CHECK(state.ddram_known.none());
  const int code = GENERATE(0x01, 0x02, 0x40, 0x80);
  controller.execute(Access::Instruction, code);
  CHECK(state.address_known);
  CHECK(state.ddram_known.all() == (code == 0x01));
  CHECK_FALSE(controller.data_register_known());
}

TEST_CASE("The data register is known only when it was filled from a known cell") {
  CHECK(after({0x80}).data_register_known());
  CHECK_FALSE(after({0x80}, "a").data_register_known());
  CHECK_FALSE(after({0x38, 0x80 + 0x30}).data_register_known());
  Controller controller = after({0x40}, "a");
  controller.execute(Access::Instruction, 0x40);
  CHECK(controller.data_register_known());
  controller.execute(Access::Instruction, 0x80);
  CHECK_FALSE(controller.state().in_cgram);
}

TEST_CASE("All 64 addresses of CGRAM are valid") {
  CHECK_FALSE(after({0x38, 0x40 + 0x30}).execute(Access::WriteData, 0));
}

}  // namespace lcdsim::test
