#pragma once
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "lcdsim/module.h"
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
  std::vector<RowExpectation> rows;  ///< Of the final screen.
  std::set<Rule> waived;
  std::optional<std::set<Rule>> must_fire;
  bool strict = false;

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

struct RunResult {
  BenchSettings settings;
  Verdict verdict = Verdict::Inconclusive;
  std::vector<SetupNote> setup;
  std::optional<Frequency> clock;  ///< Of a design, for advice in cycles.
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
};

}  // namespace lcdsim
