#include "sim/capture/timeline.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim::capture {
namespace {

constexpr std::size_t kMostSwings = 300'000;

}  // namespace

Timeline::Timeline(Trace trace, const ProbeMap& probes, std::uint32_t analog)
    : trace_(std::move(trace)), probes_(probes), analog_(analog), end_(trace_.end()) {
  Trace::Cursor cursor(trace_);
  const Trace::Entry* first = cursor.next();
  start_ = first != nullptr ? first->time : end_;
  if (trace_.has_gaps()) choose_stretch();
}

void Timeline::choose_stretch() {
  struct Stretch {
    Ticks start = 0;
    std::uint64_t entries_before = 0;
    std::uint64_t pulses = 0;
  };
  pulses_left_out_ = 0;
  const bool whole = part_.from == Picoseconds::min() && part_.to == Picoseconds::max();
  std::optional<Stretch> open;
  std::optional<std::uint64_t> most;
  const auto close = [&](Ticks time) {
    if (open && !whole && (time_of(time) <= part_.from || time_of(open->start) >= part_.to))
      open.reset();
    if (!open) return;
    pulses_left_out_ += std::min(open->pulses, most.value_or(0));
    if (!most || open->pulses > *most) {
      most = open->pulses;
      start_ = open->start;
      entries_before_ = open->entries_before;
      end_ = time;
    }
    open.reset();
  };
  Trace::Cursor cursor(trace_);
  bool was_high = false;
  for (std::uint64_t count = 0; const Trace::Entry* entry = cursor.next(); ++count) {
    if (entry->gap) {
      close(entry->time);
      continue;
    }
    const Pins pins = probes_.pins(entry->levels);
    const bool high = any_enable_high(pins);
    if (!open) {
      open = Stretch{entry->time, count};
    } else if (was_high && !high && (whole || part_.holds(time_of(entry->time)))) {
      ++open->pulses;
    }
    was_high = high;
  }
  close(trace_.end());
}

void Timeline::set_scale(long double tick, Picoseconds offset) {
  if (std::max(std::abs(start_), std::abs(end_)) * tick >
      static_cast<Ticks>(kLongestTime.count())) {
    throw Error({trace_.source()}, "its times run past the limit of 20 days");
  }
  tick_ = tick;
  offset_ = offset;
}

void Timeline::keep_part(std::optional<Picoseconds> from, std::optional<Picoseconds> to) {
  if (!from && !to) return;
  const TimeSpan all{start(), end()};
  part_ = {from.value_or(part_.from), to.value_or(part_.to)};
  if (trace_.has_gaps()) choose_stretch();
  if (start() < end()) return;
  throw Error({from && *from >= all.to ? "--from" : "--to"},
              fmt::format("leaves nothing of {}, which runs from {} to {}", quote(trace_.source()),
                          format_rough_time(all.from), format_rough_time(all.to)));
}

void Timeline::replay(const Supply& supply, const TakePins& take, const TakeLine& take_line) const {
  if (trace_.has_volts()) return replay_volts(supply, take, take_line);
  Trace::Cursor cursor(trace_);
  std::optional<Levels> at_start;
  for (std::uint64_t count = 0; const Trace::Entry* entry = cursor.next(); ++count) {
    if (count < entries_before_) continue;
    const Picoseconds time = time_of(entry->time);
    if (entry->gap || time > part_.to) break;
    if (time <= part_.from) {
      at_start = entry->levels;
      continue;
    }
    if (at_start && !take(start(), probes_.pins(*at_start))) return;
    at_start.reset();
    if (!take(time, probes_.pins(entry->levels))) return;
  }
  if (at_start) take(start(), probes_.pins(*at_start));
}

void Timeline::replay_volts(const Supply& supply, const TakePins& take,
                            const TakeLine& take_line) const {
  std::vector<LineDigitiser> lines;
  std::vector<std::size_t> probes;
  for (std::size_t line = 0; line < kPinLines; ++line) {
    const std::optional<std::size_t> probe = probes_.probe(role_at(line));
    if (!probe) continue;
    // A logic pod beside the analog channels reads 0 or 1.
    const bool analog = (analog_ >> *probe & 1) != 0;
    lines.emplace_back(role_at(line), analog ? supply.input_low : 0.499,
                       analog ? supply.input_high : 0.501);
    probes.push_back(*probe);
  }
  Trace::Cursor cursor(trace_);
  while (const Trace::Entry* entry = cursor.next()) {
    if (!part_.holds(time_of(entry->time))) continue;
    std::size_t swings = 0;
    for (std::size_t i = 0; i < lines.size(); ++i) {
      lines[i].take(time_of(entry->time), entry->volts[probes[i]]);
      swings += lines[i].swings().size();
    }
    if (swings > kMostSwings) {
      throw Error({trace_.source()},
                  fmt::format("more edges than the limit of {} for voltages", kMostSwings));
    }
  }
  for (LineDigitiser& line : lines) line.finish();
  Pins pins;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    set_level(pins, lines[i].line(), to_level(lines[i].starts_high()));
    if (!take_line || (analog_ >> probes[i] & 1) == 0) continue;
    for (const LineDigitiser& other : lines) lines[i].check_latches(other);
    take_line(lines[i]);
  }
  if (!take(start(), pins)) return;
  for (const LineChange& change : changes_of(lines)) {
    set_level(pins, change.line, change.level);
    if (!take(std::clamp(change.time, start(), end()), pins)) return;
  }
}

}  // namespace lcdsim::capture
