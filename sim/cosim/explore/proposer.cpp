#include "sim/cosim/explore/proposer.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace lcdsim {
namespace {

using std::chrono::milliseconds;

/// Debouncers count up to 2^22 cycles of 50 MHz, which is 84 ms.
constexpr Picoseconds kPress = milliseconds{120};
constexpr Picoseconds kLongPress = milliseconds{3000};
constexpr std::size_t kMostMoves = 64;

Picoseconds whole_milliseconds(Picoseconds time) {
  return std::chrono::ceil<milliseconds>(time);
}

}  // namespace

Proposer::Proposer(const TrialGround& ground, const TrialOutcome& still, std::uint64_t seed)
    : ground_(ground),
      random_(seed),
      press_(whole_milliseconds(std::max(kPress, 40 * ground.baseline.cycle))) {
  for (std::size_t lever = 0; lever < ground.levers.size(); ++lever) {
    (ground.levers[lever].is_reset ? resets_ : inputs_).push_back(lever);
  }
  const double affordable =
      static_cast<double>(ground.subject.pace) / 8 / std::max(ground.baseline.cycles_a_second, 1.0);
  longest_span_ = std::max<Picoseconds>(
      press_, std::min(kLongPress, Frequency{1}.period(std::min(affordable, 10.0))));
  const Parent& first = parents_.emplace_back(Parent{{}, still.moments});

  // By turns, so that a small budget reaches both.
  std::array lists{plain_moves(first), plain_resets(first)};
  for (std::size_t index = 0; index < std::max(lists[0].size(), lists[1].size()); ++index) {
    for (const std::deque<Stimulus>& list : lists) {
      if (index < list.size()) plain_.push_back(list[index]);
    }
  }
}

std::deque<Stimulus> Proposer::plain_moves(const Parent& still) const {
  constexpr int kMostButtons = 8;
  const Picoseconds quiet = after_traffic(still);
  std::deque<Stimulus> list;
  for (const std::size_t lever : inputs_) {
    const Lever& input = ground_.levers[lever];
    list.push_back({{quiet, lever, input.rest ^ input.mask(), press_}});
  }
  for (const std::size_t lever : inputs_) {
    const Lever& input = ground_.levers[lever];
    list.push_back({{Picoseconds{}, lever, input.rest ^ input.mask(), std::nullopt}});
    list.push_back({{quiet, lever, input.rest ^ input.mask(), ground_.baseline.cycle}});
    for (int bit = 0; input.width > 1 && bit < std::min(input.width, kMostButtons); ++bit) {
      list.push_back({{quiet, lever, input.rest ^ std::uint64_t{1} << bit, press_}});
    }
  }
  return list;
}

std::deque<Stimulus> Proposer::plain_resets(const Parent& still) {
  constexpr std::size_t kFirstMoments = 16;
  constexpr std::size_t kLaterMoments = 8;
  std::deque<Stimulus> list;
  for (const std::size_t lever : resets_) {
    list.push_back({reset_move(lever, after_traffic(still), false)});
    const std::size_t count = still.moments.size();
    for (std::size_t index = 0; index < std::min(count, kFirstMoments + kLaterMoments); ++index) {
      // From the last, which are the likeliest to be within text.
      const std::size_t first = std::min(count, kFirstMoments);
      const Moment& moment =
          still.moments[index < first ? first - 1 - index : first + below(count - first)];
      list.push_back(
          {reset_move(lever, within(moment, moment.begins_byte ? 1 : index % 2), index % 4 < 2)});
    }
  }
  return list;
}

Picoseconds Proposer::after_traffic(const Parent& parent) const {
  const Baseline& baseline = ground_.baseline;
  const Picoseconds end = end_of(parent.stimulus);
  Picoseconds busy = std::max(
      {end, baseline.drawn - baseline.origin, baseline.opening.empty() ? press_ : Picoseconds{}});
  // A design that never rests has no better time than any other.
  if (!parent.moments.empty() && parent.moments.back().fall < busy + longest_span_)
    busy = std::max(busy, parent.moments.back().fall);
  if (!baseline.steady_screen) busy = std::min(busy, end + 2 * longest_span_);
  return whole_milliseconds(busy + std::max<Picoseconds>(milliseconds{5}, 20 * baseline.cycle));
}

/// 0: while E is high. 1: just after it has fallen. 2: just before it rises.
Picoseconds Proposer::within(const Moment& moment, std::uint64_t part) const {
  if (part == 0) return moment.rise + (moment.fall - moment.rise) / 4;
  return part == 1 ? moment.fall
                   : std::max(Picoseconds{}, moment.rise - 2 * ground_.baseline.cycle);
}

/// A supervisor's brief pulse, or a finger's.
Move Proposer::reset_move(std::size_t lever, Picoseconds at, bool brief) const {
  const Picoseconds least = ground_.baseline.reset_length;
  return {at, lever, ground_.levers[lever].rest ^ 1,
          brief ? least : std::max(least, std::min(press_, longest_span_ / 4))};
}

Stimulus Proposer::next() {
  if (!plain_.empty()) {
    Stimulus stimulus = std::move(plain_.front());
    plain_.pop_front();
    return stimulus;
  }
  Parent& parent = choose_parent();
  ++parent.children;
  Stimulus stimulus = parent.stimulus;
  if (!resets_.empty() && (inputs_.empty() || below(5) == 0)) {
    stimulus.push_back(reset_move(resets_[below(resets_.size())], any_time(parent), below(2) == 0));
    // A design that waits for a button is started again in the same way.
    const Picoseconds again = whole_milliseconds(stimulus.back().end());
    for (Move move : ground_.baseline.opening.empty() ? parent.stimulus : Stimulus{}) {
      move.at += again;
      stimulus.push_back(move);
    }
    return stimulus;
  }
  for (std::uint64_t changes = 1 + below(3); changes > 0; --changes) change(stimulus, parent);
  stimulus.resize(std::min(stimulus.size(), kMostMoves));
  return stimulus;
}

void Proposer::keep(Stimulus stimulus, const TrialOutcome& outcome, int promise) {
  const auto is_reset = [&](const Move& move) { return ground_.levers[move.lever].is_reset; };
  const bool affordable = outcome.cost < ground_.subject.pace / 2;
  if (promise == 0 || !affordable || std::any_of(stimulus.begin(), stimulus.end(), is_reset))
    return;
  parents_.push_back({std::move(stimulus), outcome.moments, promise});
}

Proposer::Parent& Proposer::choose_parent() {
  const auto worth = [](const Parent& parent) { return parent.promise / (2.0 + parent.children); };
  Parent* best = &parents_[below(parents_.size())];
  for (int round = 0; round < 3; ++round) {
    Parent* other = &parents_[below(parents_.size())];
    if (worth(*other) > worth(*best)) best = other;
  }
  return *best;
}

void Proposer::change(Stimulus& stimulus, const Parent& parent) {
  const std::uint64_t how = stimulus.empty() ? below(4) : below(8);
  if (how < 3) return add_move(stimulus, any_time(parent));
  if (how == 3) {
    // A word on all the data inputs, and then a strobe.
    const Picoseconds at = any_time(parent);
    for (const std::size_t lever : inputs_) {
      if (ground_.levers[lever].width > 1 || below(2) == 0) {
        stimulus.push_back({at, lever, any_value(ground_.levers[lever]), std::nullopt});
      }
    }
    return add_move(stimulus, at + 2 * ground_.baseline.cycle);
  }
  const auto chosen = stimulus.begin() + static_cast<std::ptrdiff_t>(below(stimulus.size()));
  if (how == 4) {
    chosen->value = any_value(ground_.levers[chosen->lever]);
  } else if (how == 5) {
    chosen->at = any_time(parent);
  } else if (!chosen->hold) {
    stimulus.erase(chosen);
  } else {
    // Again and again, as to step through a menu or make a count carry.
    Move again = *chosen;
    const Picoseconds gap = how == 6 ? std::max(*again.hold, press_) : any_span();
    const Picoseconds last = end_of(stimulus) + 4 * longest_span_;
    again.at = end_of(stimulus) + gap;
    for (std::uint64_t left = 1 + below(std::uint64_t{2} << below(4)); left > 0 && again.at < last;
         --left) {
      stimulus.push_back(again);
      again.at = again.end() + gap;
    }
  }
}

void Proposer::add_move(Stimulus& stimulus, Picoseconds at) {
  const std::size_t lever = inputs_[below(inputs_.size())];
  const Lever& input = ground_.levers[lever];
  const std::array<std::optional<Picoseconds>, 6> holds{
      std::nullopt, ground_.baseline.cycle,           press_, press_,
      any_span(),   whole_milliseconds(longest_span_)};
  const std::optional<Picoseconds> hold = holds.at(below(holds.size()));
  stimulus.push_back(
      {at, lever, hold && input.width == 1 ? input.rest ^ 1 : any_value(input), hold});
}

Picoseconds Proposer::any_time(const Parent& parent) {
  const std::uint64_t how = below(4);
  if (how < 2 && !parent.moments.empty()) {
    const Moment& moment = parent.moments[below(parent.moments.size())];
    const Picoseconds time = within(moment, below(3));
    if (time < after_traffic(parent) + longest_span_) return time;
  }
  return how == 2 ? after_traffic(parent) : end_of(parent.stimulus) + any_span();
}

/// Each order of magnitude is as likely as the next.
Picoseconds Proposer::any_span() {
  const Picoseconds shortest =
      std::max<Picoseconds>(ground_.baseline.cycle, std::chrono::microseconds{1});
  std::vector<Picoseconds> scales{shortest};
  while (scales.back() * 4 < longest_span_) scales.push_back(scales.back() * 2);
  const Picoseconds scale = scales[below(scales.size())];
  return scale + shortest * static_cast<std::int64_t>(below(scale / shortest));
}

std::uint64_t Proposer::any_value(const Lever& lever) {
  switch (below(lever.width == 1 ? 1 : 6)) {
    case 1: return lever.rest ^ std::uint64_t{1} << below(lever.width);
    case 2: return below(2) == 0 ? 0 : lever.mask();
    case 3: return below(16) & lever.mask();
    default: return random_() & lever.mask();
  }
}

}  // namespace lcdsim
