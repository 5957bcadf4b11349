#pragma once
#include <cstdint>
#include <vector>

#include "sim/cosim/kernel/kernel.h"

namespace lcdsim {

/// What is simulated: the cone of a design in two states, with the board around it. Its nets keep
/// their numbers. Its ports are these terminals:
///
///   powered      in   0 for the first evaluation, then 1
///   clock0...    in   the clocks that it uses; clock0 is there even if it has none
///   generated    in   32 clocks for oscillators and PLLs, a bit each
///   bus          in   what the design reads on those lines of DB7..0 that it lets go
///   pins         out  what the design drives: see unpack_pins
///   probes       out  the Wiring's probes, a bit each
///   inN, driveN  in   the value for port N, and for an inout which of its bits the host drives
///   outN         out  the value on port N, if anything looks at it
struct Circuit {
  struct Clock {
    std::size_t index;    ///< Among the Wiring's.
    bool only_reference;  ///< It no longer matters once the PLLs have locked.
  };
  Netlist netlist;
  std::vector<Clock> clocks;          ///< By terminal.
  std::vector<netlist::NetId> held;   ///< The nets that remember.
  bool foreseeable = true;            ///< It asks for neither the time nor a random number.
  std::vector<netlist::NetId> shown;  ///< Those that a dump is to show.
};

enum class Printing : std::uint8_t { Off, On };

/// With tracing, it has all of the design.
[[nodiscard]] Circuit make_circuit(const DesignInterface& design, const Wiring& wiring,
                                   Tracing tracing, Printing printing);

/// Bits 0 to 11 are the lines that are high, by role, and bits 12 to 23 those that float. A line
/// that is in both is unknown.
[[nodiscard]] Pins unpack_pins(std::uint32_t word);

}  // namespace lcdsim
