#pragma once
#include <functional>

#include "sim/output/wave/wave_writer.h"

namespace lcdsim {

/// Takes every signal of a simulator's dump, and then every change in order of time.
struct DumpSink {
  std::function<WaveWriter::Handle(WaveSignal, std::optional<WaveWriter::Handle> alias)> declare;
  std::function<void(Picoseconds, WaveWriter::Handle, std::string_view value)> change;
};

/// Hands on a simulation's VCD, which may be packed with gzip, in the form that the writers take.
void copy_design_dump(const std::filesystem::path& path, const DumpSink& sink);

}  // namespace lcdsim
