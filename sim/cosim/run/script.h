#pragma once
#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "lcdsim/time.h"
#include "sim/support/flags.h"

namespace lcdsim {

// Host stimulus. Steps start when reset ends. Inputs change, and outputs are looked at, on the
// falling edge of the first clock, so a step never races the design. A port may be a bit or slice.

/// Values are numbers (12, 0x1F, 0b101, 8'h1F) or "z", which lets go of an inout.
struct SetInputs {
  std::vector<Assignment> values;
};

struct WaitTime {
  Picoseconds time;
};

struct WaitCycles {
  std::uint64_t cycles;
};

/// Ends at once if the port already has the value. A time-out is an `expect` error and ends the
/// run.
struct WaitFor {
  Assignment condition;
  Picoseconds timeout;
};

/// Sets `values` and `valid`, waits for a rising edge with `ready` high, then lowers `valid`.
struct Handshake {
  std::vector<Assignment> values;
  std::string valid;
  std::string ready;
  Picoseconds timeout;
};

/// Takes no time. Reports this moment, with the value of `port` unless that is empty.
struct Mark {
  std::size_t id;
  std::string port;
};

struct Step {
  std::variant<SetInputs, WaitTime, WaitCycles, WaitFor, Handshake, Mark> action;
  Place place;
};

struct Script {
  std::vector<Step> steps;
  /// Unset: after the steps, run until the screen settles or repeats. Steps that are left when
  /// this time is up are an `expect` error.
  std::optional<Picoseconds> duration;
  bool stop_after_steps = false;
};

}  // namespace lcdsim
