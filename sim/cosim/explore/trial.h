#pragma once
#include "sim/cosim/explore/baseline.h"
#include "sim/cosim/explore/stimulus.h"

namespace lcdsim {

/// All that trials have in common.
struct TrialGround {
  Subject subject;
  BenchSettings settings;
  std::vector<Lever> levers;
  Baseline baseline;
};

struct Fault {
  Rule rule{};
  Severity severity = Severity::Error;
  Picoseconds at{};  ///< By when it shows.
  /// For a screen that does not recover: the finding, and the rows that it should have.
  std::optional<Finding> unrecovered{};
  std::vector<std::string> rows{};
};

struct TrialOutcome {
  std::optional<Fault> fault;
  std::set<Rule> excused;  ///< Broken only by a reset, or before the design had recovered from one.
  std::set<std::uint64_t> transfer_kinds;
  std::set<std::uint64_t> states;  ///< Of the cone, as E rises.
  std::set<std::uint64_t> screens;
  std::vector<Moment> moments;  ///< Of the writes, from the origin.
  std::uint64_t characters = 0;
  int resets = 0;
  int resets_within_byte = 0;
  std::uint64_t cost = 0;  ///< In evaluated cycles, or work as long.
};

/// Plays the stimulus, and watches for a while after it. Safe to call from several threads.
[[nodiscard]] TrialOutcome run_trial(const TrialGround& ground, const Stimulus& stimulus);

}  // namespace lcdsim
