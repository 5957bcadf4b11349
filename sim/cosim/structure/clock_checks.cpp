#include "sim/cosim/structure/clock_checks.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/judge/clock_advice.h"
#include "sim/support/units.h"

namespace lcdsim {
namespace {

/// The margins of runs in which one clock or the other is a little slow, as many as are affordable.
/// The least offset puts edges that coincide in either order. The others are as a crystal's, and
/// sweep the phase.
std::vector<Margins> margins_at_other_phases(const Subject& subject, const Crossing& crossing,
                                             const RunStop& stop, const BenchSettings& settings) {
  const Picoseconds duration = stop.reason == StopReason::Settled
                                   ? std::min(stop.time, stop.last_new_state * 9 / 8)
                                   : stop.time;
  const std::uint64_t cost = stop.cycles / (stop.time / std::max(duration, Picoseconds{1})) + 1;
  std::vector<Margins> margins;
  for (const double offset : {47.3e-6, 2e-9, 97.1e-6}) {
    for (const RootClock& clock : {crossing.enable_clock, crossing.pin_clock}) {
      if (!clock.port || (margins.size() + 1) * cost > 4 * subject.pace) continue;
      Wiring wiring = *subject.wiring;
      double& hertz = wiring.clocks.at(*clock.port).frequency.hertz;
      hertz -= std::max(hertz * offset, 0.001);
      Subject drifting = subject;
      drifting.wiring = &wiring;
      margins.push_back(try_on(drifting, settings, duration).margins);
    }
  }
  return margins;
}

std::optional<Picoseconds> least_time(const std::vector<Margins>& runs, Rule rule) {
  std::optional<Picoseconds> least;
  for (const Margins& margins : runs) {
    const std::optional<Picoseconds>& worst = margins[index_of(rule)].worst;
    if (worst && (!least || *worst < *least)) least = worst;
  }
  return least;
}

std::string whole_nanoseconds(Picoseconds time) {
  return format_time(std::chrono::floor<std::chrono::nanoseconds>(time));
}

}  // namespace

void check_crossings(const Subject& subject, const RunEnd& end, Bench& bench) {
  const BenchSettings& settings = bench.settings();
  const std::vector<Crossing>& crossings = subject.structure->domains.crossings;
  std::vector<Margins> runs;
  for (const Crossing& crossing : crossings) {
    if (runs.empty() || crossing.pin_clock.port != crossings.front().pin_clock.port) {
      runs = margins_at_other_phases(subject, crossing, end.stop, settings);
      runs.push_back(bench.module().margins());
    }
    const bool data = crossing.line >= PinRole::Db0;
    const Rule setup_rule = data ? Rule::DataSetup : Rule::AddressSetup;
    const Rule hold_rule = data ? Rule::DataHold : Rule::AddressHold;
    std::optional<Picoseconds> setup = least_time(runs, setup_rule);
    std::optional<Picoseconds> hold = least_time(runs, hold_rule);
    if (!setup || !hold) continue;
    // With nothing to keep them in step, the two drift until they change together.
    if (!crossing.linked) setup = hold = Picoseconds{};
    std::vector details{crossing.enable.what,      crossing.enable_clock.source.what,
                        crossing.pin.what,         crossing.pin_clock.source.what,
                        whole_nanoseconds(*setup), whole_nanoseconds(*hold)};
    const Picoseconds setup_needed = settings.profile.limit(setup_rule) + settings.margin;
    const Picoseconds hold_needed = settings.profile.limit(hold_rule) + settings.margin;
    if (crossing.linked && *setup >= setup_needed && *hold >= hold_needed) {
      const bool swept = runs.size() > 2;
      swept ? bench.note({Setup::ClocksCrossSafely, details})
            : bench.leave_unchecked(Rule::ClockCrossing);
      continue;
    }
    details.insert(details.end(), {format_time(setup_needed), format_time(hold_needed)});
    Finding finding(Rule::ClockCrossing, Cause::ClocksUnrelated, Severity::Warning, {}, details);
    finding.source = {crossing.enable, crossing.pin};
    return bench.add(std::move(finding));
  }
}

void check_tolerance(const Subject& subject, const RunEnd& end, Bench& bench) {
  const RootClock& oscillator = subject.structure->domains.oscillator.value();
  const double speed = 1 + oscillator.tolerance;
  const bool wrote_later = end.watch && end.watch->pulses > 0;
  const RunResult fast =
      try_on(subject, seen_at_speed(bench.settings(), speed),
             wrote_later ? std::max(end.watch->time, end.stop.time) : end.stop.time);
  const auto broken = std::find_if(
      fast.findings.begin(), fast.findings.end(),
      [](const Finding& finding) { return scales_with_clock(finding) && !finding.waived; });
  if (broken == fast.findings.end()) return;
  // The run kept the design's times and stretched the module's, so both are shrunk again.
  const auto on_board = [&](Picoseconds time) {
    return std::chrono::round<std::chrono::nanoseconds>(
        std::chrono::duration<double, std::pico>(time) / speed);
  };
  // One that fails at the nominal frequency too is a late error of the judged run.
  if (*broken->measured < on_board(*broken->required)) return;
  Finding finding(Rule::ClockTolerance, Cause::OscillatorFast, Severity::Warning, broken->first,
                  {oscillator.source.what, fmt::format("{:g}%", 100 * oscillator.tolerance),
                   std::string(name_of(broken->rule)),
                   format_frequency(
                       {end.stop.bus_clock.value_or(end.stop.generated_clocks[0]).hertz * speed})});
  finding.required = on_board(*broken->required);
  finding.measured = std::min<Picoseconds>(on_board(*broken->measured),
                                           *finding.required - std::chrono::nanoseconds{1});
  finding.source = {oscillator.source};
  bench.add(std::move(finding));
}

}  // namespace lcdsim
