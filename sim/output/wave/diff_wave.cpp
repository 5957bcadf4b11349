#include "sim/output/wave/diff_wave.h"

#include <algorithm>

#include "sim/output/text/difference_text.h"
#include "sim/output/wave/layout.h"
#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim {
namespace {

/// Two sides fit one window only with the rows that tell them apart.
TrackGroup side_group(const char* title, SideTracks& side, Picoseconds shift) {
  TrackGroup group{title, side.pins.tracks(), shift, to_lower(title)};
  for (Track* track : side.decoded.tracks()) {
    const std::string& name = track->signal().name;
    if (starts_with(name, "transaction") || starts_with(name, "row")) group.tracks.push_back(track);
  }
  return group;
}

std::string difference_label(const Difference& difference) {
  std::string name(name_of(difference));
  const auto& mismatch = difference.interval;
  if (!mismatch || !mismatch->golden || !mismatch->fresh) return name;
  const Picoseconds growth = mismatch->fresh->length - mismatch->golden->length;
  return name + (growth > Picoseconds{} ? " +" : " ") + format_rough_time(growth);
}

Track difference_track(const Comparison& comparison) {
  std::map<Picoseconds, std::string> labels;
  for (const Difference& difference : comparison.differences.listed) {
    const Transfer& transfer = difference.fresh.access.transfer;
    std::string& label = labels[difference.fresh.at];
    label += (label.empty() ? "" : ", ") + difference_label(difference);
    const Picoseconds shown_for =
        4 * (transfer.end - transfer.start) + std::chrono::microseconds{10};
    labels.try_emplace(difference.fresh.at + shown_for);
  }
  Track track({{"diff"}, "difference", WaveSignal::Kind::Text, 1});
  track.set(comparison.fresh.settings.options.start, " ");
  for (const auto& [time, label] : labels) track.set(time, label.empty() ? " " : label);
  return track;
}

/// Opens on the first difference: on its pulses if it is one of timing, else with its neighbours.
Layout diff_view(const Comparison& comparison, Picoseconds shift) {
  const Differences& differences = comparison.differences;
  Layout layout;
  layout.to = comparison.fresh.settings.options.start + comparison.fresh.duration + shift;
  if (differences.listed.empty()) return layout;
  const Difference& first = differences.listed.front();
  layout.mark(first.fresh.at + shift, "first:");
  for (const auto& [key, tally] : differences.tallies) {
    layout.mark(tally.since + shift, name_of(tally.example));
  }
  const Transfer& transfer = first.fresh.access.transfer;
  const Picoseconds margin =
      first.interval ? transfer.end - transfer.start + std::chrono::microseconds{1}
                     : first.fresh.at - differences.new_anchor + std::chrono::microseconds{60};
  layout.from = std::max(first.fresh.at + shift - margin, Picoseconds{});
  layout.to = first.fresh.at + shift + 2 * margin;
  return layout;
}

}  // namespace

void write_diff_wave(const std::filesystem::path& path, const Comparison& comparison,
                     SideTracks& golden, SideTracks& fresh) {
  const Picoseconds golden_start = comparison.golden.settings.options.start;
  const Picoseconds new_start = comparison.fresh.settings.options.start;
  // The new side keeps its own times, unless that would put something before zero.
  const Picoseconds lead = comparison.differences.new_anchor - comparison.differences.golden_anchor;
  const Picoseconds shift = std::max({Picoseconds{}, -new_start, -(golden_start + lead)});

  Track differences = difference_track(comparison);
  const WaveContents contents{"Two waveforms compared by lcdsim",
                              {{"Differences", {&differences}, shift},
                               side_group("Golden", golden, lead + shift),
                               side_group("New", fresh, shift)},
                              shift + std::max(golden_start + comparison.golden.duration + lead,
                                               new_start + comparison.fresh.duration)};
  write_view(path, contents, diff_view(comparison, shift));
}

}  // namespace lcdsim
