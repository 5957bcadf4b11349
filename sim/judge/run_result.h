#pragma once
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "lcdsim/module.h"
#include "sim/judge/adapters/adapter_choice.h"
#include "sim/judge/board.h"
#include "sim/judge/diagnosis/recovery.h"
#include "sim/judge/expectation.h"
#include "sim/support/setup_note.h"

namespace lcdsim {

/// How to judge one run on one module.
struct BenchSettings {
  std::string name;
  ModuleProfile profile;
  ModuleOptions options;
  Board board;
  /// With one, a bench's pins are its serial lines, in the places that pin_map.h gives them.
  std::optional<LiveBackpack> backpack;
  std::vector<RowExpectation> rows;  ///< Of the final screen.
  std::set<Rule> waived;
  std::optional<std::set<Rule>> must_fire;
  bool strict = false;
  Picoseconds margin{};  ///< Demanded beyond every AC limit.

  /// An empty run never passes, whatever is waived.
  [[nodiscard]] bool waives(Rule rule) const {
    return rule != Rule::NoActivity && waived.count(rule) > 0;
  }
};

/// A run's bytes, for outputs that show them. Replaying those not dropped on
/// `initial_controllers` gives the screen at any moment.
struct History {
  static constexpr std::size_t kLimit = 250'000;
  std::vector<Transaction> transactions;
  std::uint64_t left_out = 0;  ///< Past the limit.
};

/// The access that came soonest after an execution began, as a share of what that needed.
struct BusyWait {
  Picoseconds waited{};
  Picoseconds needed{};
};

/// All that was judged, where judging went on after the screen had settled.
struct Watch {
  Picoseconds duration{};
  Activity activity;
};

/// What running a design again showed of the clock that would cure it.
struct ClockTrial {
  std::optional<Frequency> highest;  ///< Unset if none is to be named; 0 Hz if none would do.
};

struct RunResult {
  BenchSettings settings;
  Verdict verdict = Verdict::Inconclusive;
  std::vector<SetupNote> setup;
  std::optional<Frequency> clock;          ///< Of a design, for advice in cycles.
  std::optional<Frequency> counted_clock;  ///< If E is made by a clock divided from that.
  Picoseconds duration{};
  Activity activity;
  Margins margins;
  std::vector<Finding> findings;  ///< Root causes first, each followed by its consequences.
  Screen screen;
  Screen intended;
  std::optional<Screen> last_complete;  ///< Before the last Clear, if the design was redrawing.
  std::optional<Screen> corrected;      ///< With a diagnosed fault of wiring or pairing undone.
  std::optional<Recovery> recovery;     ///< Where the initialisation was seen.
  std::optional<History> history;
  std::optional<BusyWait> tightest_wait;
  std::optional<Watch> watch;
  std::optional<ClockTrial> clock_trial;
  bool may_be_fixed = false;  ///< The user's own design has failed on timing.
  std::set<Rule> unchecked;   ///< Those that the source knows it could not judge.
  std::string replay;         ///< A scenario that gives this run again, if exploring found it.
};

}  // namespace lcdsim
