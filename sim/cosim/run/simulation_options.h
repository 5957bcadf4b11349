#pragma once
#include <functional>

#include "sim/cosim/run/script.h"
#include "sim/design/ports/wiring.h"
#include "sim/judge/bench.h"

namespace lcdsim {

class Inspector;
struct SourceSet;

/// Called for each Mark and each bench, once that bench has had all changes before `time`.
using MarkHandler =
    std::function<void(Bench& bench, const Mark& mark, Picoseconds time, std::uint64_t value)>;

/// A run that exploring found.
struct Replay {
  const DesignRequest& request;
  const DesignInterface& design;
  const Wiring& wiring;
  const Script& script;
  const BenchSettings& settings;
  std::vector<std::string> rows;  ///< That it should end with, if that is its fault.
};

struct Exploration {
  std::uint64_t seed = 1;
  /// Gives the text of a scenario.
  std::function<std::string(const Replay&)> write_replay;
};

struct SimulationOptions {
  MarkHandler on_mark;
  bool trace_internals = false;  ///< Put the design's own signals into each bench's waveform.
  bool every_cycle = false;
  bool show_lint = false;
  bool show_progress = true;
  bool show_output = false;  ///< Copy what the design prints to standard error.
  /// A stored waveform ends where the screen first seemed settled, even if more text comes later.
  bool has_golden = false;
  std::optional<Exploration> exploration;
  bool advise_on_clock = true;  ///< Run a failing design again, for the clock that would cure it.
  /// May put other files in the place of the user's.
  std::function<void(SourceSet&)> edit_sources;
  /// Called for each bench before its run, in place of having its findings point at source. The
  /// inspector is null for the bundled master.
  std::function<void(Bench&, const std::shared_ptr<Inspector>&)> on_start;
};

}  // namespace lcdsim
