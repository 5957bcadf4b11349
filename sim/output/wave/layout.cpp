#include "sim/output/wave/layout.h"

#include <fmt/format.h>

#include <cmath>

#include "sim/support/text.h"

namespace lcdsim {
namespace {

constexpr std::size_t kNamedMarkers = 26;
constexpr std::size_t kMostDesignRows = 24;
constexpr double kWavePixels = 800;    // Of the window that the layout asks for.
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

/// GTKWave's numbers: 0 green, 1 red, 2 orange, 3 yellow, 7 violet.
int colour_of(const WaveSignal& signal) {
  const std::string& name = signal.name;
  if (signal.scope.front() == "design") return 0;
  if (name == "violation" || name == "finding" || name == "difference") return 1;
  if (name == "e" || name == "e2") return 3;
  if (starts_with(name, "busy")) return 2;
  return signal.scope.back() == "decoded" ? 7 : 0;
}

std::string trace_name(const WaveSignal& signal) {
  std::string name = join(signal.scope, ".") + "." + replace_all(signal.name, " ", "");
  if (!signal.low_nibble_idle) return name;
  // GTKWave draws a bus in red if any of its lines floats. It counts bits from the left.
  return fmt::format("#{{{1}[7:4]}} (0){0} (1){0} (2){0} (3){0}", name,
                     name.substr(0, name.find('[')));
}

std::string signal_lines(const WaveSignal& signal) {
  const bool bits = signal.kind == WaveSignal::Kind::Bits;
  const int colour = colour_of(signal);
  return fmt::format("{}{}{}\n", bits ? (signal.width > 1 ? kAsHex : kAsBit) : kAsText,
                     colour == 0 ? "" : fmt::format("[color] {}\n", colour), trace_name(signal));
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

std::string group_lines(const std::string& title, const std::vector<WaveSignal>& signals) {
  if (signals.empty()) return "";
  std::string text = fmt::format("{}-{}\n", kOpenGroup, title);
  for (const WaveSignal& signal : signals) text += signal_lines(signal);
  return text + fmt::format("{}-{}\n", kCloseGroup, title);
}

/// The signals of the first scope that has any; the rest are in GTKWave's tree.
std::vector<WaveSignal> design_rows(const std::vector<WaveSignal>& dumped) {
  std::vector<WaveSignal> rows;
  for (const WaveSignal& signal : dumped) {
    if (signal.scope == dumped[0].scope && rows.size() < kMostDesignRows) rows.push_back(signal);
  }
  return rows;
}

std::string window_lines(const Layout& layout, const std::filesystem::path& wave) {
  // From these two names, GTKWave finds the waveform wherever the pair has been moved to.
  const std::filesystem::path whole = std::filesystem::absolute(wave).lexically_normal();
  return fmt::format(
      "[*] Written by lcdsim\n[dumpfile] \"{}\"\n[savefile] \"{}\"\n[timestart] {}\n"
      "[size] 1280 720\n[pos] -1 -1\n{}[sst_width] 60\n[signals_width] 340\n[sst_expanded] 0\n",
      one_line(whole), one_line(layout_path(whole)), layout.from.count(), marker_lines(layout));
}

}  // namespace

void Layout::mark(Picoseconds time, std::string_view name) {
  for (Marker& marker : markers) {
    if (marker.time != time) continue;
    marker.name.append(" ").append(name);
    return;
  }
  markers.push_back({time, std::string(name)});
}

std::filesystem::path layout_path(const std::filesystem::path& wave) {
  return std::filesystem::path(wave).replace_extension(".gtkw");
}

bool has_layout(const std::filesystem::path& wave) {
  std::ifstream file(layout_path(wave));
  std::string dump_line;
  std::getline(std::getline(file, dump_line), dump_line);
  return ends_with(dump_line, "/" + one_line(wave.filename()) + "\"");
}

void write_view(const std::filesystem::path& wave, const WaveContents& contents,
                const Layout& layout) {
  AtomicFile file(wave);
  const std::vector<WaveSignal> dumped = write_wave(file, wave_format_of(wave), contents);
  std::string text = window_lines(layout, wave);
  for (const TrackGroup& group : contents.groups) {
    std::vector<WaveSignal> signals;
    signals.reserve(group.tracks.size());
    for (const Track* track : group.tracks) signals.push_back(placed_signal(*track, group));
    text += group_lines(group.title, signals);
  }
  file.commit();
  write_file(layout_path(wave), text + group_lines("Design", design_rows(dumped)));
}

}  // namespace lcdsim
