#pragma once
#include <string>

#include "lcdsim/font.h"
#include "lcdsim/transfer.h"

namespace lcdsim {

/// "function set: 8-bit, 2 lines, 5x8"
[[nodiscard]] std::string instruction_text(std::uint8_t code);

/// Any access in words: "write 'A' at 0x00", "read status: busy, address 0x01".
[[nodiscard]] std::string transfer_text(const Transfer& transfer, Rom rom);

/// "instruction", "write", "status" or "read".
[[nodiscard]] std::string_view name_of(Access access);

}  // namespace lcdsim
