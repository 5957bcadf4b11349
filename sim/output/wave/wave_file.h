#pragma once
#include "sim/output/wave/track.h"

namespace lcdsim {

/// Tracks that go into a file together.
struct TrackGroup {
  std::string title;
  std::vector<Track*> tracks;
  Picoseconds shift{};  ///< Added to every time; no sum may be negative.
  std::string scope{};  ///< If not empty, it encloses the tracks' own.
};

struct WaveContents {
  std::string comment;
  std::vector<TrackGroup> groups;
  Picoseconds end{};
  std::optional<std::filesystem::path> dump{};  ///< Its signals go in the scope `design`.
};

/// Merges everything by time into `file`. Returns the signals of the dump that ever change.
std::vector<WaveSignal> write_wave(AtomicFile& file, WaveFormat format,
                                   const WaveContents& contents);

/// A track's signal as it is named in the file.
[[nodiscard]] WaveSignal placed_signal(const Track& track, const TrackGroup& group);

}  // namespace lcdsim
