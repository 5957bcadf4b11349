#pragma once
#include <array>
#include <atomic>

#include "lcdsim/pins.h"
#include "lcdsim/time.h"

namespace lcdsim::vhdl {

// GHDL counts femtoseconds, and lcdsim picoseconds. The steps in between put the events of one
// instant in order: inputs change first, the clocks move at kClockPhase, and a step after each of
// those lets its delta cycles finish.
inline constexpr std::int64_t kStepsInInstant = 1000;
inline constexpr std::int64_t kClockPhase = 400;

/// Holds three descriptors for GHDL: the Exchange, a pipe to wait on, and a pipe to answer on.
inline constexpr const char* kLinkVariable = "LCDSIM_GHDL_LINK";

/// Memory that lcdsim shares with GHDL. They take turns, passing a byte through a pipe.
struct Exchange {
  static constexpr std::size_t kSlots = 16384;
  static constexpr std::size_t kClocks = 32;

  std::atomic<std::int64_t> femtoseconds{0};  ///< Kept up at clock edges too, as a sign of life.
  std::int64_t run_for = 0;
  std::array<Frequency, kClocks> clocks{};

  // One slot for each bit of each port.
  std::array<Level, kSlots> given{};
  std::array<Level, kSlots> driven{};  ///< By the design.
  std::array<bool, kSlots> wakes{};    ///< A change of `driven` ends GHDL's turn.
};

}  // namespace lcdsim::vhdl
