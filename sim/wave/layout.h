#pragma once
#include "sim/wave/wave_file.h"

namespace lcdsim {

struct Marker {
  Picoseconds time;
  std::string name;
};

/// What GTKWave shows when it opens a waveform. Times are those of the file.
struct Layout {
  struct Group {
    std::string title;
    std::vector<WaveSignal> signals;
  };

  std::vector<Group> groups;
  std::vector<Marker> markers;  ///< GTKWave has room for the first 26.
  Picoseconds from{};           ///< The span that fills the window.
  Picoseconds to{};

  void add(const TrackGroup& group);
};

/// The same name, with the extension .gtkw.
[[nodiscard]] std::filesystem::path layout_path(const std::filesystem::path& wave);

/// The text of a save file that stands beside `wave`.
[[nodiscard]] std::string layout_text(const Layout& layout, const std::filesystem::path& wave);

}  // namespace lcdsim
