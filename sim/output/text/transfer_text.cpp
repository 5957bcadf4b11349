#include "sim/output/text/transfer_text.h"

#include <fmt/format.h>

#include "lcdsim/screen.h"

namespace lcdsim {
namespace {

std::string data_text(const Transfer& transfer, Rom rom) {
  const std::string at = transfer.address ? fmt::format(" at 0x{:02X}", *transfer.address) : "";
  if (transfer.in_cgram) return fmt::format("CGRAM 0x{:02X}{}", transfer.data, at);
  if (transfer.data < kFirstRomCode) return fmt::format("glyph {}{}", transfer.data & 7, at);
  return fmt::format("'{}'{}", to_utf8(to_character(rom, transfer.data)), at);
}

}  // namespace

std::string instruction_text(std::uint8_t code) {
  const auto pick = [code](int bit, const char* set, const char* clear) {
    return (code >> bit & 1) != 0 ? set : clear;
  };
  switch (to_instruction(code)) {
    case Instruction::Null: return "instruction 00";
    case Instruction::Clear: return "clear display";
    case Instruction::Home: return "return home";
    case Instruction::EntryMode:
      return fmt::format("entry mode: {}{}", pick(1, "increment", "decrement"),
                         pick(0, ", shift", ""));
    case Instruction::DisplayControl:
      return fmt::format("display {}{}{}", pick(2, "on", "off"), pick(1, ", cursor", ""),
                         pick(0, ", blink", ""));
    case Instruction::Shift:
      return fmt::format("{} {}", pick(3, "shift display", "move cursor"),
                         pick(2, "right", "left"));
    case Instruction::FunctionSet:
      return fmt::format("function set: {}, {}", pick(4, "8-bit", "4-bit"),
                         pick(3, "2 lines", pick(2, "1 line, 5x10", "1 line")));
    case Instruction::SetCgramAddress:
      return fmt::format("set CGRAM address 0x{:02X}", code & 0x3F);
    case Instruction::SetDdramAddress: break;
  }
  return fmt::format("set DDRAM address 0x{:02X}", code & 0x7F);
}

std::string transfer_text(const Transfer& transfer, Rom rom) {
  switch (transfer.access) {
    case Access::Instruction: return instruction_text(transfer.data);
    case Access::WriteData: return "write " + data_text(transfer, rom);
    case Access::ReadData: return "read " + data_text(transfer, rom);
    case Access::ReadStatus: break;
  }
  return fmt::format("read status: {}, address 0x{:02X}", transfer.data >= 0x80 ? "busy" : "ready",
                     transfer.data & 0x7F);
}

std::string_view name_of(Access access) {
  constexpr std::array<std::string_view, 4> kNames{"instruction", "write", "status", "read"};
  return kNames.at(static_cast<std::size_t>(access));
}

}  // namespace lcdsim
