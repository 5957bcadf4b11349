#include "sim/cosim/verilator/beat.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace lcdsim {
namespace {

/// Of the fastest clock. Every wait costs a few beats.
constexpr double kMostCyclesInBeat = 2000;
/// With an edge of a slower clock this seldom, there is more to gain between them.
constexpr double kSlowRatio = 500;

}  // namespace

void Beat::choose(const ClockTree& clocks) {
  const std::vector<ClockTree::Running>& all = clocks.running();
  const auto hertz = [&](std::size_t clock) { return all[clock].wave.frequency().hertz; };
  std::vector<std::size_t> order(all.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](std::size_t a, std::size_t b) { return hertz(a) > hertz(b); });
  arrangement_ = clocks.arrangement();
  lead_ = order[0];
  started_ = false;
  limit_ = Picoseconds{-1};
  edges_.assign(all.size(), 0);
  start_.resize(all.size());
  edges_[lead_] = 2;
  // Edges lie on whole picoseconds, so several clocks keep their order only over a whole number.
  std::optional<Picoseconds> period = all[lead_].wave.whole_period();
  for (std::size_t count = 1; period && count < order.size(); ++count) {
    const std::optional<Picoseconds> own = all[order[count]].wave.whole_period();
    if (!own || hertz(lead_) / hertz(order[count]) > kSlowRatio) return;
    const std::int64_t factor = own->count() / std::gcd(own->count(), period->count());
    if (Frequency{hertz(lead_)}.cycles_in(*period) * static_cast<double>(factor) >
        kMostCyclesInBeat)
      return;
    *period *= factor;
    for (std::size_t member = 0; member <= count; ++member) {
      const ClockWave& wave = all[order[member]].wave;
      edges_[order[member]] = wave.edges_before(wave.edge(1) + *period);
    }
  }
}

Beat::Moment Beat::after_instant(const ClockTree& clocks) {
  const std::vector<ClockTree::Running>& all = clocks.running();
  if (all.empty()) return Moment::Broken;
  if (arrangement_ != clocks.arrangement()) choose(clocks);
  const bool lead_ticked = clocks.ticked(lead_);
  const bool ends = started_ && lead_ticked && all[lead_].done == start_[lead_] + edges_[lead_];
  for (std::size_t clock = 0; started_ && clock < all.size(); ++clock) {
    if ((ends || edges_[clock] == 0) && all[clock].done != start_[clock] + edges_[clock])
      started_ = false;
  }
  if (started_ && !ends) return Moment::Within;
  if (!lead_ticked) return Moment::Broken;
  for (std::size_t clock = 0; clock < all.size(); ++clock) start_[clock] = all[clock].done;
  return std::exchange(started_, true) ? Moment::Next : Moment::First;
}

std::uint64_t Beat::count_before(Picoseconds until, const ClockTree& clocks) {
  const std::vector<ClockTree::Running>& all = clocks.running();
  for (std::size_t clock = 0; clock < all.size(); ++clock) {
    if (edges_[clock] == 0) until = std::min(until, all[clock].ticker.next());
  }
  if (std::exchange(limit_, until) != until) lead_limit_ = all[lead_].wave.edges_before(until);
  return (lead_limit_ - all[lead_].done) / edges_[lead_];
}

Picoseconds Beat::pass(std::uint64_t beats, ClockTree& clocks) {
  for (std::size_t clock = 0; clock < edges_.size(); ++clock) {
    if (edges_[clock] > 0) clocks.pass(clock, beats * edges_[clock]);
    start_[clock] += beats * edges_[clock];
  }
  return clocks.running()[lead_].wave.edge(start_[lead_]);
}

}  // namespace lcdsim
