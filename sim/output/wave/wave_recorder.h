#pragma once
#include <filesystem>

#include "sim/judge/bench.h"
#include "sim/output/wave/pin_tracks.h"
#include "sim/output/wave/wave_file.h"

namespace lcdsim {

/// Makes `bench` write its run to `path`, an FST or VCD, with a GTKWave layout beside it.
void record_wave(Bench& bench, const std::filesystem::path& path);

/// The stamp and the pins of a run that has lasted until `end`.
[[nodiscard]] WaveContents pin_contents(PinTracks& pins, const BenchSettings& settings,
                                        Picoseconds end);

}  // namespace lcdsim
