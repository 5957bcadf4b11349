#include "sim/regression/diff/diff_findings.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/output/text/transfer_text.h"
#include "sim/output/text/wording.h"
#include "sim/support/text.h"
#include "sim/support/units.h"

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

std::string unpaired_text(const Difference::Side& side, Rom rom) {
  const std::string first = "\"" + access_text(side.access, rom) + "\"";
  return side.count > 1 ? fmt::format("{} and {} more", first, side.count - 1) : first;
}

Finding interval_finding(const Difference& difference, const IntervalMismatch& mismatch, Rom rom) {
  const auto length = [](const std::optional<Reading::Value>& value) {
    return value ? format_time(value->length) : "";
  };
  const bool wait = mismatch.rule == Rule::Busy;
  const bool poll = mismatch.site >= Site::PollInside;
  Finding finding = golden_error(
      !mismatch.golden  ? Cause::IntervalAppeared
      : !mismatch.fresh ? Cause::IntervalVanished
      : wait            ? Cause::WaitDiffers
                        : Cause::IntervalDiffers,
      difference.fresh.at,
      {wait ? "wait" : fmt::format("{} ({})", interval_name(mismatch.rule), name_of(mismatch.rule)),
       fmt::format("{}\"{}\"", poll ? "a status read next to " : "",
                   access_text(difference.fresh.access, rom)),
       length(mismatch.fresh), length(mismatch.golden)});
  if (mismatch.fresh) finding.measured = mismatch.fresh->length;
  if (mismatch.golden) finding.required = mismatch.golden->length;
  return finding;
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

std::string access_text(const LoggedAccess& access, Rom rom) {
  const Transfer& transfer = access.transfer;
  switch (access.kind) {
    case LoggedAccess::Kind::LoneNibble: return fmt::format("lone nibble 0x{:X}", transfer.data);
    case LoggedAccess::Kind::OpenPulse: return "E left high";
    case LoggedAccess::Kind::End: return "end of traffic";
    case LoggedAccess::Kind::Byte: break;
  }
  return fmt::format("0x{:02X} {}{}{}", transfer.data, transfer_text(transfer, rom),
                     transfer.controller > 0 ? " (E2)" : "", transfer.dropped ? " (dropped)" : "");
}

std::string_view name_of(const Difference& difference) {
  if (const auto& mismatch = difference.interval) {
    return mismatch->rule == Rule::Busy ? "wait" : name_of(mismatch->rule);
  }
  constexpr std::array<std::string_view, 3> kKinds{"added", "missing", "changed"};
  return kKinds.at(static_cast<std::size_t>(difference.kind));
}

Finding as_finding(const Difference& difference, Rom rom) {
  if (difference.interval) return interval_finding(difference, *difference.interval, rom);
  const Transfer& golden = difference.golden.access.transfer;
  const Transfer& fresh = difference.fresh.access.transfer;
  const bool same_byte = golden.data == fresh.data && golden.access == fresh.access;
  const Cause cause = difference.kind == Difference::Kind::Added       ? Cause::AccessAdded
                      : difference.kind == Difference::Kind::Missing   ? Cause::AccessMissing
                      : same_byte && golden.four_bit != fresh.four_bit ? Cause::AccessWidthChanged
                                                                       : Cause::AccessChanged;
  return golden_error(cause, difference.fresh.at,
                      {unpaired_text(difference.fresh, rom), unpaired_text(difference.golden, rom),
                       fresh.four_bit ? "4" : "8"});
}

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
