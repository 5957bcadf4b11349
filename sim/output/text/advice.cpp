#include "sim/output/text/advice.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/judge/clock_advice.h"
#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim {
namespace {

constexpr double kFloatSlack = 1e-9;

double ratio(Picoseconds a, Picoseconds b) {
  return static_cast<double>(a.count()) / static_cast<double>(b.count());
}

std::uint64_t cycles_needed(Picoseconds time, Frequency clock) {
  return static_cast<std::uint64_t>(std::ceil(clock.cycles_in(time) - kFloatSlack));
}

std::string lengthen_verb(Rule rule, const std::string& amount) {
  switch (rule) {
    case Rule::EnableCycle: return fmt::format("Space the rises of E by {}", amount);
    case Rule::EnableWidth: return fmt::format("Hold E for {}", amount);
    case Rule::AddressSetup:
      return fmt::format("Set RS and R/W ahead of the rise of E by {}", amount);
    case Rule::AddressHold: return fmt::format("After E falls, hold RS and R/W for {}", amount);
    case Rule::DataSetup: return fmt::format("Set DB ahead of the fall of E by {}", amount);
    default: return fmt::format("After E falls, hold DB for {}", amount);
  }
}

/// A board's delays add to set-up and hold times, so these no longer tell the design's cycles.
bool counts_cycles(Rule rule, const RunResult& run) {
  const bool of_one_line = rule == Rule::EnableCycle || rule == Rule::EnableWidth;
  return of_one_line || !run.settings.board.has_delays();
}

Frequency rounded_up(double hertz) {
  return {std::ceil(hertz / last_digit(hertz) - 1e-4) * last_digit(hertz)};
}

std::optional<Picoseconds> least_slack(const RunResult& run, Rule a, Rule b) {
  std::optional<Picoseconds> least;
  for (const Rule rule : {a, b}) {
    const Margin& margin = run.margins[index_of(rule)];
    if (!margin.worst) continue;
    const Picoseconds slack = *margin.worst - margin.limit - run.settings.options.sample_period;
    least = std::min(slack, least.value_or(slack));
  }
  return least;
}

Frequency counted(const RunResult& run) {
  return run.counted_clock.value_or(run.clock.value());
}

}  // namespace

std::string lengthen_advice(const Finding& finding, const RunResult& run) {
  const Picoseconds required = finding.required.value();
  const Picoseconds measured = finding.measured.value();
  const auto held = run.clock && counts_cycles(finding.rule, run)
                        ? cycles_held(measured, counted(run))
                        : std::nullopt;
  std::string advice =
      held ? lengthen_verb(finding.rule, count_of(cycles_needed(required, counted(run)), "cycle")) +
                 fmt::format(" instead of {}", *held)
           : lengthen_verb(finding.rule, "at least " + format_time(required)) +
                 fmt::format(", {} more than now", format_time(required - measured));
  if (!run.clock) return advice;
  if (measured == Picoseconds{} && !run.settings.board.has_delays()) {
    return advice + "; no slower clock would cure it";
  }
  const Frequency clock = run.clock_trial ? run.clock_trial->highest.value_or(Frequency{})
                                          : clock_that_stretches(finding, *run.clock);
  if (clock.hertz <= 0) return advice;
  return advice + fmt::format(", or run at {} or less", format_frequency(clock));
}

std::string wait_advice(const Finding& finding, const RunResult& run) {
  const ExecutionTimes& times = run.settings.profile.execution;
  const Frequency fosc = run.settings.options.fosc.value_or(times.table_fosc);
  const double stretch =
      finding.rule == Rule::Busy ? std::max(1.0, fosc.hertz / times.lowest_fosc.hertz) : 1.0;
  const double safe = static_cast<double>(finding.required.value().count()) * stretch;
  const Picoseconds rounded{
      std::llround(std::ceil(safe / last_digit(safe) - kFloatSlack) * last_digit(safe))};
  const std::string held = run.clock ? fmt::format(" instead of {:.0f}",
                                                   counted(run).cycles_in(finding.measured.value()))
                                     : "";
  const std::string cycles =
      run.clock ? fmt::format(" ({} cycles{})", cycles_needed(rounded, counted(run)), held) : "";
  return fmt::format("Wait {}{}, which also covers the slowest oscillator, or poll the busy flag",
                     format_time(rounded), cycles);
}

Frequency settling_rate(const Finding& finding) {
  const Picoseconds gap = std::chrono::abs(finding.measured.value() - finding.required.value());
  // A reading right on the limit gives no hint of the true margin.
  const Picoseconds period =
      gap == Picoseconds{} ? finding.uncertainty / 10 : std::min(gap, finding.uncertainty / 2);
  const double hertz = ratio(std::chrono::seconds{1}, std::max(period, Picoseconds{1}));
  const double decade = last_digit(hertz) * 1000;
  for (const double step : {1.0, 2.0, 2.5, 5.0}) {
    if (step * decade >= hertz * (1 - kFloatSlack)) return {step * decade};
  }
  return {10 * decade};
}

Frequency lowest_allowed_fosc(const Finding& finding, const RunResult& run) {
  const double hertz =
      run.settings.profile.execution.lowest_fosc.hertz *
      ratio(finding.required.value(), std::max(finding.measured.value(), Picoseconds{1}));
  return rounded_up(hertz);
}

Frequency lowest_allowed_fosc(const BusyWait& wait, const RunResult& run) {
  const Frequency fosc =
      run.settings.options.fosc.value_or(run.settings.profile.execution.table_fosc);
  const Picoseconds surely_waited = wait.waited - run.settings.options.sample_period;
  return rounded_up(fosc.hertz * ratio(wait.needed, std::max(surely_waited, Picoseconds{1})));
}

std::string cycles_text(Picoseconds time, const RunResult& run) {
  return run.clock ? " (" + count_of(cycles_needed(time, counted(run)), "cycle") + ")" : "";
}

std::optional<Frequency> highest_clock(const RunResult& run) {
  if (run.clock_trial) return run.clock_trial->highest;
  return run.clock ? clock_that_cures(run.findings, *run.clock) : std::nullopt;
}

std::optional<SkewBudget> skew_budget(const RunResult& run) {
  const auto earlier = least_slack(run, Rule::AddressSetup, Rule::DataSetup);
  const auto later = least_slack(run, Rule::AddressHold, Rule::DataHold);
  if (!earlier || !later || std::min(*earlier, *later) < Picoseconds{}) return std::nullopt;
  return SkewBudget{*earlier, *later};
}

}  // namespace lcdsim
