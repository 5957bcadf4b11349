#pragma once
#include <filesystem>

#include "sim/judge/bench.h"
#include "sim/output/wave/pin_tracks.h"
#include "sim/regression/diff/tolerance.h"

namespace lcdsim {

/// Holds a run to its golden waveform: a VCD of the pins alone, the same bytes for the same run.
///
///     Golden golden(bench, "waves/hello.vcd");
///     ... run ...
///     update ? golden.update() : golden.compare();
///     const RunResult result = bench.finish();
class Golden {
 public:
  /// Before the first pin change. It must live until the bench has finished.
  /// Error unless `file` ends in .vcd.
  Golden(Bench& bench, std::filesystem::path file);
  Golden(const Golden&) = delete;
  Golden& operator=(const Golden&) = delete;

  // Call one of these, once.

  /// Gives the bench a `golden` error for each kind of difference, or for a missing file.
  void compare(const Tolerance& tolerance = {});
  /// Replaces the file in one step.
  void update();

 private:
  void write(const std::filesystem::path& path);

  Bench& bench_;
  std::filesystem::path file_;
  PinTracks pins_;
};

}  // namespace lcdsim
