#pragma once
#include <cstdint>
#include <string>
#include <vector>

#include "sim/cosim/verilator/elaboration.h"
#include "sim/design/ports/wiring.h"

namespace lcdsim {

/// The module lcdsim_top, which stands for the board around a design. It has only two-state inputs
/// and outputs, under names of our own:
///
///   powered      in   0 for the first evaluation, then 1
///   clock0...    in   the Wiring's clocks; clock0 is there even if it has none
///   generated    in   32 clocks for oscillators and PLLs, a bit each
///   bus          in   what the design reads on those lines of DB7..0 that it lets go
///   pins         out  what the design drives: see unpack_pins
///   inN, driveN  in   the value for port N, and for an inout which of its bits the host drives
///   outN         out  the value on port N, unless that is an input
struct Wrapper {
  struct Terminal {
    std::string name;
    Direction direction;
    int width;
  };
  std::string text;
  std::vector<Terminal> terminals;
};

[[nodiscard]] Wrapper make_wrapper(const Elaboration& design, const Wiring& wiring);

/// Bits 0 to 11 are the lines that are high, by role, and bits 12 to 23 those that float.
[[nodiscard]] Pins unpack_pins(std::uint32_t word);

}  // namespace lcdsim
