#include "sim/capture/digitiser.h"

#include <algorithm>
#include <utility>

#include "sim/support/units.h"

namespace lcdsim::capture {
namespace {

/// Crosstalk on RS and DB that is over sooner than this cannot last through a set-up time.
constexpr Picoseconds kHarmlessGlitch = std::chrono::nanoseconds{100};

/// Longer than any driven edge takes.
constexpr Picoseconds kLingering = std::chrono::microseconds{1};

Picoseconds enable_edge(const Swing& swing) {
  return swing.rising ? swing.arrives : swing.leaves;
}

/// `enables` are in order of time.
Swing widened(Swing swing, PinRole line, const std::vector<Swing>& enables) {
  const auto first_after = [&](Picoseconds time) {
    return std::partition_point(enables.begin(), enables.end(),
                                [&](const Swing& edge) { return enable_edge(edge) <= time; });
  };
  const auto next = first_after(swing.arrives);
  if (const auto last = first_after(swing.leaves); last != enables.begin() && !last[-1].rising) {
    const Swing& fall = last[-1];
    swing.leaves = std::max(fall.leaves, swing.leaves - (fall.arrives - fall.leaves));
  }
  if (line <= PinRole::Rw && next != enables.end() && next->rising) {
    swing.arrives = std::min(next->arrives, swing.arrives + (next->arrives - next->leaves));
  }
  return swing;
}

}  // namespace

LineDigitiser::LineDigitiser(PinRole line, double input_low, double input_high)
    : line_(line), low_(input_low), high_(input_high) {}

void LineDigitiser::take(Picoseconds time, double volts) {
  const double before = std::exchange(last_volts_, volts);
  const std::optional<Picoseconds> then = std::exchange(last_time_, time);
  if (!then) {
    starts_high_ = is_high_ = volts > (low_ + high_) / 2;
    return;
  }
  const auto crossing = [&](double level) {
    const double part =
        volts == before ? 0 : std::clamp((level - before) / (volts - before), 0., 1.);
    return *then + Picoseconds{std::llround(part * static_cast<double>((time - *then).count()))};
  };
  // Samples are single-precision, so 2.2 V must not read as just under 2.2 V.
  constexpr double kRounding = 1e-6;
  const bool valid_high = volts >= high_ - kRounding;
  const bool valid_low = volts <= low_ + kRounding;
  if (is_high_ ? valid_high : valid_low) {
    if (left_) turn_back(time);
    return;
  }
  if (!left_) {
    left_ = crossing(is_high_ ? high_ : low_);
    farthest_ = volts;
    volts_between_ = 0;
    samples_between_ = 0;
  }
  farthest_ = is_high_ ? std::min(farthest_, volts) : std::max(farthest_, volts);
  if (!valid_high && !valid_low) {
    volts_between_ += volts;
    ++samples_between_;
    return;
  }
  is_high_ = valid_high;
  add_swing(std::exchange(left_, std::nullopt).value_or(time), crossing(is_high_ ? high_ : low_));
}

void LineDigitiser::finish() {
  if (left_ && last_time_ && *last_time_ - *left_ >= kLingering) turn_back(*last_time_);
}

void LineDigitiser::add_swing(Picoseconds left, Picoseconds arrives) {
  swings_.push_back({left, arrives, is_high_,
                     volts_between_ / std::max(static_cast<double>(samples_between_), 1.0)});
}

void LineDigitiser::turn_back(Picoseconds time) {
  const Picoseconds left = std::exchange(left_, std::nullopt).value_or(time);
  const double middle = (low_ + high_) / 2;
  const bool past_middle = is_high_ ? farthest_ < middle : farthest_ > middle;
  // One stray sample of a slow recording says nothing about how long it lasted.
  const bool lingers = time - left >= kLingering && samples_between_ > 1;
  if (line_ <= PinRole::E2) {
    if (past_middle || lingers) report(Cause::LevelNotReached, left, farthest_);
  } else if (lingers || (past_middle && time - left >= kHarmlessGlitch)) {
    add_swing(left, time);
  }
}

void LineDigitiser::check_latches(const LineDigitiser& enable) {
  if (line_ <= PinRole::E2 || enable.line_ > PinRole::E2) return;
  for (const Swing& edge : enable.swings_) {
    const auto swing = std::partition_point(swings_.begin(), swings_.end(), [&](const Swing& own) {
      return own.arrives < edge.leaves;
    });
    if (edge.rising || swing == swings_.end() || swing->leaves > edge.leaves) continue;
    const bool turned_back =
        swing->rising == (swing == swings_.begin() ? starts_high_ : swing[-1].rising);
    if (turned_back || (swing->mean_volts > 0 && swing->arrives - swing->leaves >= kLingering)) {
      report(Cause::LevelBetween, edge.leaves, swing->mean_volts);
    }
  }
}

void LineDigitiser::report(Cause cause, Picoseconds time, double volts) {
  if (!findings_.empty()) {
    ++findings_.front().count;
    return;
  }
  findings_.push_back(
      {Rule::Levels,
       cause,
       Severity::Error,
       time,
       {name_of(line_), format_volts(volts), format_volts(low_), format_volts(high_)}});
}

std::vector<LineChange> changes_of(const std::vector<LineDigitiser>& lines) {
  std::vector<LineChange> changes;
  std::vector<Swing> enables;
  for (const LineDigitiser& line : lines) {
    if (line.line() > PinRole::E2) continue;
    for (const Swing& swing : line.swings()) {
      enables.push_back(swing);
      changes.push_back({enable_edge(swing), line.line(), to_level(swing.rising)});
    }
  }
  std::sort(enables.begin(), enables.end(),
            [](const Swing& a, const Swing& b) { return enable_edge(a) < enable_edge(b); });
  for (const LineDigitiser& line : lines) {
    if (line.line() <= PinRole::E2) continue;
    Picoseconds settled = Picoseconds::min();
    for (const Swing& measured : line.swings()) {
      const Swing swing = widened(measured, line.line(), enables);
      changes.push_back({std::max(swing.leaves, settled), line.line(), Level::Unknown});
      settled = std::max(swing.arrives, settled);
      changes.push_back({settled, line.line(), to_level(swing.rising)});
    }
  }
  std::stable_sort(changes.begin(), changes.end(),
                   [](const LineChange& a, const LineChange& b) { return a.time < b.time; });
  return changes;
}

}  // namespace lcdsim::capture
