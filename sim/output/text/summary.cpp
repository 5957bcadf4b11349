#include "sim/output/text/summary.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/output/text/advice.h"
#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim {

Verdict overall_verdict(const std::vector<RunResult>& runs) {
  Verdict verdict = runs.empty() ? Verdict::Inconclusive : Verdict::Pass;
  for (const RunResult& run : runs) verdict = std::max(verdict, run.verdict);
  return verdict;
}

std::string run_title(const RunResult& run) {
  return printable(run.settings.name + " on " + run.settings.profile.name);
}

std::optional<Picoseconds> slack_of(Rule rule, const Margin& margin) {
  if (!margin.worst) return std::nullopt;
  const bool maximum = rule == Rule::RiseTime || rule == Rule::FallTime;
  return maximum ? margin.limit - *margin.worst : *margin.worst - margin.limit;
}

std::string margin_outcome(const Margin& margin) {
  if (margin.violations > 0)
    return fmt::format("{} of {} fail", margin.violations, margin.measured);
  if (margin.undecided > 0)
    return fmt::format("{} of {} undecided", margin.undecided, margin.measured);
  return margin.measured > 0 ? fmt::format("{} pass", margin.measured) : "not checked";
}

std::optional<WaitMargin> wait_margin(const RunResult& run) {
  if (!run.tightest_wait) return std::nullopt;
  const BusyWait& wait = *run.tightest_wait;
  const Verdict verdict =
      judge_minimum(wait.waited, wait.needed, run.settings.options.sample_period);
  return WaitMargin{
      {wait.needed, wait.waited, 1, verdict == Verdict::Fail ? 1U : 0U,
       verdict == Verdict::Inconclusive ? 1U : 0U},
      "needs an oscillator of " + format_frequency(lowest_allowed_fosc(wait, run)) + " or more"};
}

std::string close_call_text(const RunResult& run) {
  Picoseconds least = std::chrono::nanoseconds{5};
  std::string text;
  for (std::size_t index = 0; index < kTimingRules && run.verdict == Verdict::Pass; ++index) {
    const Margin& margin = run.margins[index];
    const auto slack = slack_of(rule_at(index), margin);
    if (!slack || margin.verdict() != Verdict::Pass || *slack >= least) continue;
    least = *slack;
    text =
        fmt::format("; only {} to spare on {}", format_rough_time(least), name_of(rule_at(index)));
  }
  return text;
}

std::string checked_text(const RunResult& run) {
  std::uint64_t intervals = 0;
  for (const Margin& margin : run.margins) intervals += margin.measured;
  const auto [duration, activity] = run.watch.value_or(Watch{run.duration, run.activity});
  return fmt::format("{}, {}{}, {}, {} and {} in {}", count_of(activity.pulses, "pulse"),
                     count_of(activity.writes, "write"),
                     activity.dropped > 0 ? fmt::format(" ({} dropped)", activity.dropped) : "",
                     count_of(activity.reads, "read"), count_of(intervals, "interval"),
                     count_of(activity.waits_checked, "wait"), format_rough_time(duration));
}

std::vector<Rule> unchecked_rules(const RunResult& run) {
  const ModuleOptions& options = run.settings.options;
  const bool reads =
      (run.watch ? run.watch->activity : run.activity).reads > 0 || options.enable_only;
  std::vector<Rule> rules;
  for (std::size_t index = 0; index < kTimingRules; ++index) {
    const bool applies = reads || rule_at(index) != Rule::ReadDelay;
    if (applies && run.margins[index].verdict() == Verdict::NotChecked)
      rules.push_back(rule_at(index));
  }
  const bool recorded = options.origin == Origin::Recorded;
  if (options.enable_only) rules.push_back(Rule::Busy);
  if (recorded && !options.powered_for) rules.push_back(Rule::PowerOn);
  if (options.mid_stream || options.enable_only)
    rules.insert(rules.end(), {Rule::Init, Rule::InitWait});
  if (recorded && reads) rules.push_back(Rule::Contention);
  if (!run.settings.board.io_volts) rules.push_back(Rule::Levels);
  for (const Rule rule : run.unchecked) {
    if (std::count(rules.begin(), rules.end(), rule) == 0) rules.push_back(rule);
  }
  return rules;
}

std::vector<std::string> headroom_text(const RunResult& run) {
  std::vector<std::string> sentences;
  const std::string& module = run.settings.profile.title;
  if (const auto clock = highest_clock(run)) {
    sentences.push_back(
        clock->hertz > 0
            ? fmt::format("Unchanged, the design meets the timing of {} at {} or less", module,
                          format_frequency(*clock))
            : fmt::format("No clock makes this design meet {}: an interval has no cycle to stretch",
                          module));
  }
  if (const auto skew = skew_budget(run)) {
    sentences.push_back(fmt::format(
        "Skew: E may reach the module up to {} earlier or {} later than the other lines",
        format_rough_time(skew->earlier), format_rough_time(skew->later)));
  }
  if (const Picoseconds period = run.settings.options.sample_period;
      period > run.settings.profile.limit(Rule::EnableWidth) &&
      !run.settings.options.behind_adapter) {
    sentences.push_back("Sampling: a pulse on E shorter than " + format_rough_time(period) +
                        " can fall between samples, and would not be judged");
  }
  if (run.recovery && run.recovery->complete()) {
    sentences.emplace_back(
        "Restart: the initialisation recovers from 8-bit, 4-bit and mid-byte states");
  } else if (run.recovery && !run.recovery->four_bit_master) {
    sentences.emplace_back(
        "Restart: the initialisation recovers from the 8-bit state, the only one this bus leaves");
  }
  return sentences;
}

bool decides(const Finding& finding, const RunResult& run) {
  return verdict_of({finding}, run.settings.strict ? Severity::Warning : Severity::Error) !=
         Verdict::Pass;
}

}  // namespace lcdsim
