#include "sim/regression/diff/diff_findings.h"

#include <algorithm>

#include "sim/output/text/difference_text.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

using Tally = Differences::Tally;

/// A set-up or hold longer than this is a wait by another name.
constexpr Picoseconds kLongestPulseInterval = std::chrono::microseconds{10};

Finding golden_error(Cause cause, Picoseconds time, std::vector<std::string> details) {
  return {Rule::Golden, cause, Severity::Error, time, std::move(details)};
}

void follow(Finding& effect, const Finding& cause) {
  effect.consequence_of = cause.rule;
  effect.first = cause.first;  // A run's findings are sorted by this, and the two belong together.
}

struct IntervalChange {
  const Tally* tally;
  Rule rule;
  Picoseconds length;
  std::optional<Picoseconds> growth;

  [[nodiscard]] bool is_wait() const {
    return rule == Rule::Busy || length > kLongestPulseInterval;
  }

  /// Whether this interval spans `inner`, and has only grown with it.
  [[nodiscard]] bool follows_from(const IntervalChange& inner) const {
    if (!growth || growth != inner.growth) return false;
    const bool within_pulse = inner.rule == Rule::EnableWidth || inner.rule == Rule::DataSetup;
    return rule == Rule::EnableCycle || (is_wait() && !within_pulse) ||
           (rule == Rule::DataSetup &&
            (inner.rule == Rule::EnableWidth || inner.rule == Rule::AddressSetup));
  }
};

/// Innermost first: one longer interval lengthens all that contain it.
std::vector<IntervalChange> interval_changes(const Differences& differences) {
  std::vector<IntervalChange> changes;
  for (const auto& [key, tally] : differences.tallies) {
    const auto& mismatch = tally.example.interval;
    if (!mismatch) continue;
    IntervalChange& change =
        changes.emplace_back(IntervalChange{&tally, mismatch->rule, tally.example.length(), {}});
    if (mismatch->golden && mismatch->fresh) {
      change.growth = mismatch->fresh->length - mismatch->golden->length;
    }
  }
  const auto rank = [](const IntervalChange& change) {
    return std::tuple(change.rule == Rule::EnableCycle, change.is_wait(),
                      change.rule == Rule::DataSetup, change.rule != Rule::Busy, change.length);
  };
  std::stable_sort(changes.begin(), changes.end(),
                   [&](const auto& a, const auto& b) { return rank(a) < rank(b); });
  return changes;
}

Finding tally_finding(const Tally& tally, Rom rom) {
  Finding finding = as_finding(tally.example, rom);
  finding.count = tally.count;
  finding.first = tally.since;
  return finding;
}

void add_interval_findings(std::vector<Finding>& findings, const Differences& differences,
                           Rom rom) {
  std::vector<IntervalChange> changes = interval_changes(differences);
  while (!changes.empty()) {
    const IntervalChange root = changes.front();
    const Finding cause = findings.emplace_back(tally_finding(*root.tally, rom));
    const auto effects = std::stable_partition(
        changes.begin() + 1, changes.end(),
        [&](const IntervalChange& other) { return !other.follows_from(root); });
    for (auto effect = effects; effect != changes.end(); ++effect) {
      follow(findings.emplace_back(tally_finding(*effect->tally, rom)), cause);
    }
    changes.erase(effects, changes.end());
    changes.erase(changes.begin());
  }
}

std::optional<Finding> screen_finding(const Comparison& comparison) {
  const Screen& golden = comparison.golden.screen;
  const Screen& fresh = comparison.fresh.screen;
  if (golden.same_contents(fresh)) return std::nullopt;
  const Picoseconds end = comparison.fresh.settings.options.start + comparison.fresh.duration;
  for (int row = 0; row < golden.rows; ++row) {
    if (golden.text(row) == fresh.text(row)) continue;
    return golden_error(Cause::GoldenRowDiffers, end,
                        {std::to_string(row + 1), fresh.text(row), golden.text(row)});
  }
  return golden_error(Cause::GoldenScreenDiffers, end, {});
}

/// An unknown line decodes like a low one, so the bytes alone would not show these.
void add_bus_faults(std::vector<Finding>& findings, const Comparison& comparison) {
  for (const Rule rule : {Rule::Undriven, Rule::Contention}) {
    const auto first_in = [rule](const RunResult& run) -> std::optional<Picoseconds> {
      for (const Finding& finding : run.findings) {
        if (finding.rule == rule && finding.severity == Severity::Error) return finding.first;
      }
      return std::nullopt;
    };
    const auto fresh = first_in(comparison.fresh);
    if (fresh.has_value() == first_in(comparison.golden).has_value()) continue;
    findings.push_back(golden_error(Cause::BusFaultOnOneSide,
                                    fresh.value_or(comparison.fresh.settings.options.start),
                                    {std::string(name_of(rule)), fresh ? "new" : "golden"}));
  }
}

/// What a side's reader had to leave out or guess was not compared.
void add_unread_parts(std::vector<Finding>& findings, const Comparison& comparison) {
  for (const RunResult* side : {&comparison.golden, &comparison.fresh}) {
    for (const Finding& finding : side->findings) {
      if (finding.rule == Rule::Recording && finding.severity != Severity::Note)
        merge_finding(findings, finding);
    }
  }
}

}  // namespace

std::vector<Finding> diff_findings(const Comparison& comparison) {
  std::vector<Finding> findings;
  for (const RunResult* side : {&comparison.golden, &comparison.fresh}) {
    if (side->activity.writes > 0) continue;
    findings.push_back(
        golden_error(Cause::NothingToCompare, comparison.fresh.settings.options.start,
                     {side == &comparison.golden ? "golden" : "new", side->settings.name}));
  }
  if (!findings.empty()) return findings;

  const Differences& differences = comparison.differences;
  const Rom rom = comparison.fresh.settings.profile.rom;
  for (const auto& [key, tally] : differences.tallies) {
    if (!tally.example.interval) findings.push_back(tally_finding(tally, rom));
  }
  std::sort(findings.begin(), findings.end(),
            [](const Finding& a, const Finding& b) { return a.first < b.first; });
  if (auto screen = screen_finding(comparison)) {
    if (!findings.empty()) follow(*screen, findings[0]);
    findings.insert(findings.begin() + (findings.empty() ? 0 : 1), std::move(*screen));
  }
  add_interval_findings(findings, differences, rom);
  add_bus_faults(findings, comparison);
  add_unread_parts(findings, comparison);
  if (differences.unlike_gaps > 0) {
    findings.emplace_back(Rule::Golden, Cause::WaitsNotCompared, Severity::Warning,
                          comparison.fresh.settings.options.start,
                          std::vector{count_of(differences.unlike_gaps, "wait")});
  }
  return findings;
}

}  // namespace lcdsim
