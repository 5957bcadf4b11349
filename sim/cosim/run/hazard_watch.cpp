#include "sim/cosim/run/hazard_watch.h"

#include <utility>

namespace lcdsim {
namespace {

constexpr std::uint64_t kCostOfChange = 8;
constexpr std::uint64_t kAllowanceOfEdge = 4'000'000;
constexpr std::uint64_t kWholeAllowance = 24'000'000;

}  // namespace

void HazardWatch::set_paused(bool paused) {
  paused_ = paused;
  decide();
}

void HazardWatch::note_enable_edge() {
  spent_at_edge_ = spent_;
  decide();
}

void HazardWatch::look(Picoseconds time) {
  if (!on_) return;
  const std::uint64_t before = std::exchange(word_, design_.probe_word());
  const std::uint64_t edges_before = std::exchange(edges_, design_.evaluated_edges());
  spent_ += edges_ - edges_before;
  if (word_ != before) {
    ++report_.changes;
    spent_ += kCostOfChange;
    for (std::size_t table = 0; table < tables_.size() && !report_.first; ++table) {
      if (tables_[table].can_pulse(before, word_)) report_.first = {table, time, before, word_};
    }
  }
  decide();
}

void HazardWatch::decide() {
  const bool wanted = !paused_ && !tables_.empty() && !report_.first;
  const bool affordable = spent_ < kWholeAllowance && spent_ - spent_at_edge_ < kAllowanceOfEdge;
  report_.skipped_some = report_.skipped_some || (wanted && !affordable);
  if (on_ == (wanted && affordable)) return;
  on_ = !on_;
  design_.watch_probes(on_);
  word_ = design_.probe_word();
  edges_ = design_.evaluated_edges();
}

}  // namespace lcdsim
