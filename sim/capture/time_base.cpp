#include "sim/capture/time_base.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/capture/input_file.h"
#include "sim/capture/io/time_grid.h"
#include "sim/capture/pulse_collector.h"
#include "sim/support/units.h"

namespace lcdsim::capture {
namespace {

/// A harness that dumps its cycle count as the time makes pulses of a few picoseconds.
bool counts_cycles(const Timeline& timeline) {
  PulseCollector collector;
  timeline.replay({}, [&](Picoseconds time, const Pins& pins) {
    collector.take(time, pins);
    return collector.pulses().size() < 64;
  });
  const std::vector<Pulse>& pulses = collector.pulses();
  return pulses.size() >= 3 && std::all_of(pulses.begin(), pulses.end(), [](const Pulse& pulse) {
           return pulse.under_way || pulse.fall - pulse.rise < std::chrono::nanoseconds{1};
         });
}

std::optional<Picoseconds> grid_of_dump(const Timeline& timeline, long double tick) {
  TimeGrid grid;
  timeline.replay({}, [&](Picoseconds time, const Pins&) {
    grid.add(time);
    return true;
  });
  return grid.period(Picoseconds{std::max(1LL, std::llround(tick))});
}

TimeBase sampled_at(Picoseconds period, Setup how_known) {
  // A period in whole picoseconds gives a rate only to so many digits.
  const double hertz = 1e12 / static_cast<double>(period.count());
  const double unit =
      std::pow(10, std::ceil(std::log10(hertz / static_cast<double>(period.count()))));
  const bool whole = 1'000'000'000'000 % period.count() == 0;
  const Frequency rate{whole ? hertz : std::round(hertz / unit) * unit};
  return {period, {{how_known, {format_frequency(rate)}}}};
}

TimeBase exact_times() {
  return {{}, {{Setup::TimesExact}}};
}

TimeBase from_sample_count(const FileFacts& facts, Frequency rate, Timeline& timeline) {
  timeline.set_scale(1e12L / rate.hertz, {});
  if (facts.timing == Timing::Sampled) return sampled_at(rate.period(), Setup::RateGiven);
  return {{}, {{Setup::TickGiven, {format_time(rate.period())}}}};
}

TimeBase from_stamp(const Stamp& stamp, long double tick, Timeline& timeline) {
  timeline.set_scale(tick, std::min(stamp.options.start, Picoseconds{}));
  const Picoseconds period = stamp.options.sample_period;
  TimeBase base = period.count() > 0 ? sampled_at(period, Setup::RateStated) : exact_times();
  base.notes.insert(base.notes.begin(), {Setup::WrittenByLcdsim});
  return base;
}

}  // namespace

std::string ask_for_rate(const FileFacts& facts, const std::string& reason) {
  return fmt::format("its times cannot be judged: {}. Give the rate, as in --sample-rate 50MHz{}",
                     reason,
                     facts.is_dump ? ", or the length of a tick, as in --timescale 1ns" : "");
}

TimeBase settle_time_base(const FileFacts& facts, const RecordingRequest& request,
                          Timeline& timeline) {
  const bool rescaled = facts.is_dump && request.timescale;
  std::optional<long double> tick = rescaled ? request.timescale->count() : facts.tick;
  std::string doubt = facts.why_no_tick;
  if (tick && facts.stamp) return from_stamp(*facts.stamp, *tick, timeline);
  if (tick) timeline.set_scale(*tick, {});
  if (tick && !rescaled && facts.is_dump && facts.timing != Timing::Sampled &&
      counts_cycles(timeline)) {
    tick.reset();
    doubt = "no E pulse lasts 1 ns, so its ticks seem to count clock edges";
  }
  if (!tick) {
    if (request.sample_rate) return from_sample_count(facts, *request.sample_rate, timeline);
    throw Error({source_name(request.path)}, ask_for_rate(facts, doubt));
  }

  const auto needing_no_rate = [&](TimeBase base) {
    if (request.sample_rate) base.notes.push_back({Setup::RateNotNeeded});
    return base;
  };
  if (facts.sample_period)
    return needing_no_rate(sampled_at(*facts.sample_period, Setup::RateStated));
  if (facts.timing != Timing::Exact && request.sample_rate) {
    return sampled_at(request.sample_rate->period(), Setup::RateGiven);
  }
  if (facts.timing != Timing::Sampled) return needing_no_rate(exact_times());
  const std::optional<Picoseconds> grid =
      facts.is_dump ? grid_of_dump(timeline, *tick) : facts.grid;
  if (!grid || grid->count() <= 0) return {{}, {{Setup::RateUnseen}}};
  return sampled_at(*grid, Setup::RateInferred);
}

}  // namespace lcdsim::capture
