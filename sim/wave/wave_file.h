#pragma once
#include "sim/wave/trace.h"

namespace lcdsim {

/// Traces that go into a file together.
struct TraceGroup {
  std::string title;
  std::vector<Trace*> traces;
  Picoseconds shift{};  ///< Added to every time; no sum may be negative.
  std::string scope{};  ///< If not empty, it encloses the traces' own.
};

struct WaveContents {
  std::string comment;
  std::vector<TraceGroup> groups;
  Picoseconds end{};
  std::optional<std::filesystem::path> dump{};  ///< Its signals go in the scope `design`.
};

/// Merges everything by time into `file`, using the traces up. Returns the signals of the dump.
std::vector<WaveSignal> write_wave(AtomicFile& file, WaveFormat format,
                                   const WaveContents& contents);

/// A trace's signal as it is named in the file.
[[nodiscard]] WaveSignal placed_signal(const Trace& trace, const TraceGroup& group);

}  // namespace lcdsim
