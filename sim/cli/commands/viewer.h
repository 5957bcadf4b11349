#pragma once
#include <filesystem>

namespace lcdsim {

/// Error if GTKWave is not installed. Ask before doing the work that it is to show.
[[nodiscard]] std::filesystem::path find_gtkwave();

/// Shows a waveform with the layout beside it, and returns when its window is closed.
void show_in_gtkwave(const std::filesystem::path& wave);

}  // namespace lcdsim
