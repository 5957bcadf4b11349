#pragma once
#include "sim/capture/recording.h"
#include "sim/regression/diff/differences.h"

namespace lcdsim {

struct DiffOptions {
  Tolerance tolerance;
  bool keep_history = false;                    ///< For the web page.
  std::optional<std::filesystem::path> wave{};  ///< Gets both sides, with a GTKWave layout.
};

/// Compares two waveforms by meaning. Both are decoded with the module and oscillator of
/// `settings`.
[[nodiscard]] Comparison compare_recordings(const Recording& golden, const Recording& fresh,
                                            const BenchSettings& settings,
                                            const DiffOptions& options);

}  // namespace lcdsim
