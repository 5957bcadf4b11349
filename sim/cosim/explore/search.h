#pragma once
#include "sim/cosim/explore/trial.h"

namespace lcdsim {

struct Example {
  Stimulus stimulus;
  TrialOutcome outcome;
};

struct SearchResult {
  std::uint64_t runs = 0;
  std::size_t kinds_when_still = 0;
  std::set<std::size_t> levers_moved;
  TrialOutcome reached;  ///< By all the runs together.
  /// The shortest way to an error; or else to a warning; or else, for a design that writes no text
  /// by itself, to some text.
  std::optional<Example> example;
};

/// The same seed gives the same result, however many cores there are. After Ctrl-C, it returns what
/// it has.
[[nodiscard]] SearchResult search_for_fault(const TrialGround& ground, std::uint64_t seed,
                                            bool show_progress);

}  // namespace lcdsim
