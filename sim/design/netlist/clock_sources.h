#pragma once
#include <vector>

#include "sim/design/netlist/cone.h"

namespace lcdsim::netlist {

/// The Call that gives the level of an on-chip oscillator's or PLL's output.
inline constexpr std::string_view kGeneratedClock = "lcdsim_generated";

/// Whether it is the process in which a PLL watches its reference.
[[nodiscard]] bool locks_pll(const Process& process);

/// Where the edges come from that make a value change.
struct ClockSources {
  std::vector<Span> inputs;       ///< Single bits of ports' `in` nets.
  std::vector<Value> generators;  ///< Calls of kGeneratedClock.
  bool divided = false;           ///< Some reach it through a register's output.
};

/// The clocks of the registers just behind `value`, followed back through gates and dividers.
[[nodiscard]] ClockSources clock_sources(const DriverIndex& index, const Value& value);

/// The clocks of the PLLs among `sources`, followed back to ports and oscillators.
[[nodiscard]] ClockSources reference_sources(const DriverIndex& index, ClockSources sources);

}  // namespace lcdsim::netlist
