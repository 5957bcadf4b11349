#include "sim/output/html/diff_page.h"

#include <nlohmann/json.hpp>

#include "sim/output/html/html_report.h"
#include "sim/output/html/run_data.h"
#include "sim/output/text/diff_report.h"
#include "sim/output/text/difference_text.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

using nlohmann::json;

/// For each line: the golden's transaction and the new one's, or -1, and how they differ.
std::vector<std::int64_t> pairs_data(const Comparison& comparison) {
  enum Mark : std::uint8_t { kSame, kTiming, kUnpaired };
  const auto place = [](const std::optional<LoggedAccess>& access) {
    const bool shown = access && access->kind == LoggedAccess::Kind::Byte;
    return shown ? static_cast<std::int64_t>(access->ordinal) : -1;
  };
  constexpr auto kKept = static_cast<std::int64_t>(History::kLimit);
  std::vector<std::int64_t> lines;
  for (const AlignedPair& pair : comparison.differences.pairs) {
    const std::int64_t golden = place(pair.golden);
    const std::int64_t fresh = place(pair.fresh);
    if (golden >= kKept || fresh >= kKept) break;
    if (golden < 0 && fresh < 0) continue;
    lines.insert(lines.end(), {golden, fresh,
                               pair.unpaired         ? kUnpaired
                               : pair.timing_differs ? kTiming
                                                     : kSame});
  }
  return lines;
}

/// Says which interval a finding is about, since all of them have the rule `golden`.
json difference_data(const Finding& finding, const RunResult& run, const Differences& differences) {
  json data = finding_data(finding, run);
  for (const auto& [key, tally] : differences.tallies) {
    const Finding same = as_finding(tally.example, run.settings.profile.rom);
    if (same.cause != finding.cause || same.details != finding.details) continue;
    data["interval"] = name_of(tally.example);
    data["goldenAt"] = tally.example.golden.at.count();
  }
  return data;
}

}  // namespace

std::string html_report(const Comparison& comparison) {
  const RunResult run = as_run(comparison);
  json findings = json::array();
  for (const Finding& finding : run.findings) {
    findings.push_back(difference_data(finding, run, comparison.differences));
  }
  const std::string& golden = comparison.golden.settings.name;
  const std::string title = printable(run.settings.name + " against " + golden);
  json view{{"title", title},
            {"verdict", name_of(comparison.verdict)},
            {"summary", compared_text(comparison)},
            {"findings", std::move(findings)},
            {"pairs", pairs_data(comparison)},
            {"sides", json::array({side_data(comparison.golden, "Golden: " + golden),
                                   side_data(comparison.fresh, "New: " + run.settings.name)})}};
  return html_page(title, comparison.verdict, json::array({std::move(view)}));
}

}  // namespace lcdsim
