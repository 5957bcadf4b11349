#include "sim/wave/layout.h"

#include <fmt/format.h>

#include <cmath>

#include "sim/support/text.h"

namespace lcdsim {
namespace {

constexpr std::size_t kNamedMarkers = 26;
constexpr double kWavePixels = 960;    // Of the window that the layout asks for.
constexpr double kPixelsAFrame = 200;  // At zoom -z, GTKWave draws 2^z ticks across this many.

// GTKWave's trace flags.
constexpr std::string_view kAsHex = "@22\n";
constexpr std::string_view kAsBit = "@28\n";
constexpr std::string_view kAsText = "@20\n";
constexpr std::string_view kOpenGroup = "@800200\n";
constexpr std::string_view kCloseGroup = "@1000200\n";

std::string one_line(const std::string& text) {
  return replace_all(printable(text), "\n", " ");
}

/// GTKWave's numbers: 0 green, 1 red, 2 orange, 3 yellow, 5 blue, 7 violet.
int colour_of(const WaveSignal& signal) {
  const std::string& name = signal.name;
  if (signal.scope.front() == "design") return 0;
  if (name == "violation" || name == "finding" || name == "difference") return 1;
  if (name == "e" || name == "e2") return 3;
  if (starts_with(name, "busy")) return 2;
  return signal.scope.back() == "decoded" ? 5 : 0;
}

std::string signal_lines(const WaveSignal& signal) {
  const bool bits = signal.kind == WaveSignal::Kind::Bits;
  const int colour = colour_of(signal);
  return fmt::format("{}{}{}.{}\n", bits ? (signal.width > 1 ? kAsHex : kAsBit) : kAsText,
                     colour == 0 ? "" : fmt::format("[color] {}\n", colour),
                     join(signal.scope, "."), replace_all(signal.name, " ", ""));
}

std::string marker_lines(const Layout& layout) {
  const auto span = static_cast<double>(std::max(layout.to - layout.from, Picoseconds{1}).count());
  std::string times =
      fmt::format("*{:.6f} {}", -std::log2(span * kPixelsAFrame / kWavePixels),
                  layout.markers.empty() ? layout.to.count() : layout.markers[0].time.count());
  std::string names;
  for (std::size_t index = 0; index < kNamedMarkers; ++index) {
    const bool used = index < layout.markers.size();
    times += fmt::format(" {}", used ? layout.markers[index].time.count() : -1);
    if (used) {
      names += fmt::format("[markername] {}{}\n", static_cast<char>('A' + index),
                           one_line(layout.markers[index].name));
    }
  }
  return times + "\n" + names;
}

}  // namespace

void Layout::add(const TrackGroup& group) {
  Group& added = groups.emplace_back(Group{group.title, {}});
  for (const Track* track : group.tracks) added.signals.push_back(placed_signal(*track, group));
}

std::filesystem::path layout_path(const std::filesystem::path& wave) {
  return std::filesystem::path(wave).replace_extension(".gtkw");
}

std::string layout_text(const Layout& layout, const std::filesystem::path& wave) {
  // From these two, GTKWave finds the waveform wherever the pair has been moved to.
  const std::filesystem::path whole = std::filesystem::absolute(wave).lexically_normal();
  std::string text = fmt::format("[*] Written by lcdsim\n[dumpfile] \"{}\"\n[savefile] \"{}\"\n",
                                 one_line(whole), one_line(layout_path(whole)));
  text += fmt::format("[timestart] {}\n[size] 1360 720\n[pos] -1 -1\n{}", layout.from.count(),
                      marker_lines(layout));
  text += "[sst_width] 200\n[signals_width] 340\n[sst_expanded] 0\n";
  for (const Layout::Group& group : layout.groups) {
    text += fmt::format("{}-{}\n", kOpenGroup, one_line(group.title));
    for (const WaveSignal& signal : group.signals) text += signal_lines(signal);
    text += fmt::format("{}-{}\n", kCloseGroup, one_line(group.title));
  }
  return text;
}

}  // namespace lcdsim
