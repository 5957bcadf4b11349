#include "sim/output/text/advice.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim {
namespace {

constexpr double kFloatSlack = 1e-9;

double ratio(Picoseconds a, Picoseconds b) {
  return static_cast<double>(a.count()) / static_cast<double>(b.count());
}

/// The value of the last of four significant digits.
double last_digit(double value) {
  return std::pow(10.0, std::floor(std::log10(value)) - 3);
}

std::uint64_t cycles_needed(Picoseconds time, Frequency clock) {
  return static_cast<std::uint64_t>(std::ceil(clock.cycles_in(time) - kFloatSlack));
}

/// Unset where the interval is no count of clock edges, as behind a PLL or a board delay.
std::optional<double> cycles_held(Picoseconds time, Frequency clock) {
  const double cycles = std::round(clock.cycles_in(time) * 2) / 2;
  if (std::abs((clock.period(cycles) - time).count()) > 2) return std::nullopt;
  return cycles;
}

Frequency clock_that_stretches(const Finding& finding, Frequency clock) {
  const Picoseconds measured = finding.measured.value();
  if (measured <= Picoseconds{}) return {0};
  // Whole cycles avoid the picosecond that an edge was rounded by.
  const double cycles = cycles_held(measured, clock).value_or(clock.cycles_in(measured));
  const double hertz = cycles * 1e12 / static_cast<double>(finding.required.value().count());
  return {std::floor(hertz / last_digit(hertz) + kFloatSlack) * last_digit(hertz)};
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

bool scales_with_clock(const Finding& finding) {
  const bool by_rule = index_of(finding.rule) < kPulseRules || finding.rule == Rule::Busy ||
                       finding.rule == Rule::InitWait || finding.rule == Rule::PowerOn ||
                       finding.rule == Rule::ReadDelay;
  return by_rule && finding.severity == Severity::Error && finding.measured && finding.required &&
         *finding.measured < *finding.required;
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

}  // namespace

std::string lengthen_advice(const Finding& finding, const RunResult& run) {
  const Picoseconds required = finding.required.value();
  const Picoseconds measured = finding.measured.value();
  const auto held = run.clock ? cycles_held(measured, *run.clock) : std::nullopt;
  std::string advice =
      held ? lengthen_verb(finding.rule, count_of(cycles_needed(required, *run.clock), "cycle")) +
                 fmt::format(" instead of {}", *held)
           : lengthen_verb(finding.rule, "at least " + format_time(required)) +
                 fmt::format(", {} more than now", format_time(required - measured));
  if (!run.clock) return advice;
  if (measured == Picoseconds{}) return advice + "; no slower clock would cure it";
  return advice + fmt::format(", or run at {} or less",
                              format_frequency(clock_that_stretches(finding, *run.clock)));
}

std::string wait_advice(const Finding& finding, const RunResult& run) {
  const ExecutionTimes& times = run.settings.profile.execution;
  const Frequency fosc = run.settings.options.fosc.value_or(times.table_fosc);
  const double stretch =
      finding.rule == Rule::Busy ? std::max(1.0, fosc.hertz / times.lowest_fosc.hertz) : 1.0;
  const double safe = static_cast<double>(finding.required.value().count()) * stretch;
  const Picoseconds rounded{
      std::llround(std::ceil(safe / last_digit(safe) - kFloatSlack) * last_digit(safe))};
  const std::string held =
      run.clock ? fmt::format(" instead of {:.0f}", run.clock->cycles_in(finding.measured.value()))
                : "";
  const std::string cycles =
      run.clock ? fmt::format(" ({} cycles{})", cycles_needed(rounded, *run.clock), held) : "";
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
  return {std::ceil(hertz / last_digit(hertz) - 1e-4) * last_digit(hertz)};
}

std::string cycles_text(Picoseconds time, const RunResult& run) {
  return run.clock ? " (" + count_of(cycles_needed(time, *run.clock), "cycle") + ")" : "";
}

std::optional<Frequency> highest_clock(const RunResult& run) {
  std::optional<Frequency> highest;
  for (const Finding& finding : run.findings) {
    if (!run.clock || !scales_with_clock(finding)) continue;
    const Frequency clock = clock_that_stretches(finding, *run.clock);
    if (!highest || clock.hertz < highest->hertz) highest = clock;
  }
  return highest;
}

std::optional<SkewBudget> skew_budget(const RunResult& run) {
  const auto earlier = least_slack(run, Rule::AddressSetup, Rule::DataSetup);
  const auto later = least_slack(run, Rule::AddressHold, Rule::DataHold);
  if (!earlier || !later || std::min(*earlier, *later) < Picoseconds{}) return std::nullopt;
  return SkewBudget{*earlier, *later};
}

}  // namespace lcdsim
