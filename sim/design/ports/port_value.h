#pragma once
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/design/ports/wiring.h"

namespace lcdsim {

/// 12, 0x1F, 0b101, 8'h1F, true, high and so on, up to 64 bits.
[[nodiscard]] std::optional<std::uint64_t> parse_unsigned(std::string_view text);

/// The levels that a number, or "z" on an inout, gives `bits`, which are most significant first.
/// Error if it does not fit.
[[nodiscard]] std::vector<InputLevel> parse_port_value(const DesignInterface& design,
                                                       const std::vector<SignalBit>& bits,
                                                       const Assignment& given);

/// The reverse.
[[nodiscard]] std::string format_port_value(const std::vector<InputLevel>& levels);

}  // namespace lcdsim
