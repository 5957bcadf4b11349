#pragma once
#include "sim/output/wave/wave_file.h"

namespace lcdsim {

struct Marker {
  Picoseconds time;
  std::string name;
};

/// What GTKWave shows when it opens a waveform. Times are those of the file.
struct Layout {
  std::vector<Marker> markers;  ///< GTKWave has room for the first 26.
  Picoseconds from{};           ///< The span that fills the window.
  Picoseconds to{};

  /// Markers at one time become one, since GTKWave would print their names over each other.
  void mark(Picoseconds time, std::string_view name);
};

/// The same name, with the extension .gtkw.
[[nodiscard]] std::filesystem::path layout_path(const std::filesystem::path& wave);

/// Whether a layout that was made for `wave` stands beside it.
[[nodiscard]] bool has_layout(const std::filesystem::path& wave);

/// Writes a waveform, in the format that its name gives, and a layout that shows every group.
void write_view(const std::filesystem::path& wave, const WaveContents& contents,
                const Layout& layout);

}  // namespace lcdsim
