#pragma once
#include <algorithm>

#include "sim/cosim/run/run.h"
#include "sim/design/structure/structure.h"

namespace lcdsim {

/// A design that is built and wired, with what its host does. All of it must outlive this.
struct Subject {
  const DesignInterface* design = nullptr;
  const CompiledDesign* model = nullptr;
  const Wiring* wiring = nullptr;
  const BoundScript* script = nullptr;
  std::optional<Picoseconds> duration;
  /// Roughly how many cycles it evaluates in a second. Budgets are multiples of this; it is an
  /// estimate and not a measurement, so that every machine gives the same report.
  std::uint64_t pace = 0;
  const Structure* structure = nullptr;
  Picoseconds reset_hold{};    ///< At least this long.
  bool ends_at_fault = false;  ///< Exploring chose the duration.

  /// How many cycles could be evaluated in the time that it takes to judge a pulse.
  [[nodiscard]] std::uint64_t cost_of_pulse() const {
    constexpr std::uint64_t kSerialCost = 50;
    return std::max<std::uint64_t>(pace / 200'000, 50) * (wiring->pins.serial ? kSerialCost : 1);
  }
};

/// A run with no watch, in which the module of `settings` answers reads.
[[nodiscard]] RunPlan plan_for(const Subject& subject, const BenchSettings& settings);

/// For a plan whose end is to tell of glitches.
[[nodiscard]] std::vector<HazardTable> hazards_to_watch(const Subject& subject);

/// What the module of `settings` makes of a run of that length, with nothing expected of it.
[[nodiscard]] RunResult try_on(const Subject& subject, BenchSettings settings,
                               Picoseconds duration);

/// The same module and board, with no rows or rules expected.
[[nodiscard]] BenchSettings without_expectations(BenchSettings settings);

}  // namespace lcdsim
