#pragma once
#include <filesystem>

#include "sim/judge/bench.h"
#include "sim/judge/comparison_result.h"
#include "sim/output/wave/decoded_tracks.h"
#include "sim/output/wave/pin_tracks.h"

namespace lcdsim {

/// What one side of a comparison shows in GTKWave.
struct SideTracks {
  explicit SideTracks(Bench& bench) : pins(bench.settings()), decoded(bench.settings()) {
    bench.observe(pins);
    bench.observe(decoded);
  }

  PinTracks pins;
  DecodedTracks decoded;
};

/// Writes both sides into one waveform, lined up at the first difference, and a layout beside it.
void write_diff_wave(const std::filesystem::path& path, const Comparison& comparison,
                     SideTracks& golden, SideTracks& fresh);

}  // namespace lcdsim
