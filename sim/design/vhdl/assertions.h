#pragma once
#include "sim/design/vhdl/outline.h"

namespace lcdsim::vhdl {

/// Whether an entity with ports prints anything, which only a simulator can show.
[[nodiscard]] bool prints_reports(const Outline& outline);

/// Synthesis drops a `report` statement. One that ends a simulation becomes an assertion.
void assert_fatal_reports(Outline& outline);

/// The message of the assertion at that line. Unset if it is only a note or a warning.
[[nodiscard]] std::optional<std::string> fatal_message(SourceFile& file, std::uint64_t line);

/// Reads the signal or variable `name` before each assignment to it, in an assertion that cannot
/// be fatal. GHDL 2 then keeps the latch that holds it.
void read_before_writing(SourceFile& file, const std::string& name);

}  // namespace lcdsim::vhdl
