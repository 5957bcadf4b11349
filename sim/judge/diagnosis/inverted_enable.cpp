// An inverted E idles high, so the host does all its work on the other lines during the "pulses".
#include <algorithm>

#include "sim/judge/diagnosis/suspects.h"

namespace lcdsim {
namespace {

Pins invert_enables(Pins pins) {
  for (Level& level : pins.e) level = to_level(level == Level::Low);
  return pins;
}

/// Whether E is mostly high after the host's first pulse, and RS and R/W change only then.
bool works_under_enable(const Case& run, Picoseconds from) {
  const std::vector<ControlEdge>& edges = run.evidence.edges();
  std::array<Picoseconds, 2> time_at{};
  std::array<std::uint64_t, 2> changes_at{};
  std::optional<Picoseconds> since;
  for (const ControlEdge& edge : edges) {
    if (edge.time < from) continue;
    const std::size_t level = edge.before.e[0] == Level::High ? 1 : 0;

    if (since) time_at[level] += edge.time - *since;
    const bool enable_moves = edge.before.e[0] != edge.after.e[0];
    if (since && (edge.before.rs != edge.after.rs || edge.before.rw != edge.after.rw)) {
      ++changes_at[enable_moves ? 0 : level];
    }
    since = edge.time;
  }
  const bool idles_high = edges.front().before.e[0] == Level::High &&
                          edges.back().after.e[0] == Level::High && time_at[1] > time_at[0];
  return changes_at[1] > 0 && changes_at[0] == 0 && (idles_high || time_at[1] > 4 * time_at[0]);
}

}  // namespace

std::optional<Explanation> find_inverted_enable(const Case& run) {
  if (run.find(Cause::ChangedWhileEnabled) == nullptr) return std::nullopt;
  Strobes meant = from_the_first_access(strobes_of(run, invert_enables));
  if (meant.empty() || !works_under_enable(run, meant.front().time)) return std::nullopt;
  const bool started_high = run.evidence.edges().front().before.e[0] == Level::High;
  // The phase of a mid-stream start was worked out with the first of these as a pulse under way.
  meant.front().under_way = started_high;
  const Replay replay(run, meant);
  // A host that holds E high over several values also idles high, but loses its text either way.
  const bool same_bytes = !run.evidence.crowded_pulse() || replay.characters > 1;
  if (!same_bytes || !is_sound_in_any_script(run, meant, replay)) return std::nullopt;
  return Explanation{{Rule::Wiring, Cause::EnableInverted, Severity::Note, meant.front().time},
                     replay.screen()};
}

}  // namespace lcdsim
