#pragma once
#include "sim/capture/recording.h"
#include "sim/regression/diff/differences.h"

namespace lcdsim {

struct DiffOptions {
  Tolerance tolerance;
  bool keep_history = false;                    ///< For the web page.
  std::optional<std::filesystem::path> wave{};  ///< Gets both sides, with a GTKWave layout.
};

struct Comparison {
  /// Each side as `check` would judge it.
  RunResult golden;
  RunResult fresh;

  Tolerance tolerance;
  Picoseconds sampling{};  ///< The leeway that the sample periods give.
  bool strict = false;
  Differences differences;
  std::vector<Finding> findings;  ///< All of the rule `golden`; a cause comes before its effects.
  Verdict verdict = Verdict::Fail;
};

/// Compares two waveforms by meaning. Both are decoded with the module and oscillator of
/// `settings`.
[[nodiscard]] Comparison compare_recordings(const Recording& golden, const Recording& fresh,
                                            const BenchSettings& settings,
                                            const DiffOptions& options);

/// The new side with the comparison's findings and verdict, for the reporters of runs.
[[nodiscard]] RunResult as_run(const Comparison& comparison);

}  // namespace lcdsim
