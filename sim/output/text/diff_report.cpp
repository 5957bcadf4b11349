#include "sim/output/text/diff_report.h"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "sim/output/text/difference_text.h"
#include "sim/output/text/json_report.h"
#include "sim/output/text/screen_text.h"
#include "sim/output/text/setup_wording.h"
#include "sim/output/text/summary.h"
#include "sim/output/text/terminal_report.h"
#include "sim/output/text/wording.h"
#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim {
namespace {

using DiffJson = nlohmann::ordered_json;
using TextRows = std::vector<std::vector<std::string>>;

std::string sources_table(const Comparison& comparison, const Style& style) {
  TextRows rows;
  for (const RunResult* side : {&comparison.golden, &comparison.fresh}) {
    rows.push_back(
        {style.dim(side == &comparison.golden ? "golden" : "new"), printable(side->settings.name)});
    for (const SetupLine& line : describe_setup(side->setup)) {
      rows.push_back({"", style.dim(line.topic + ": " + line.text)});
    }
  }
  return format_table(rows, "<");
}

std::string both_screens(const Comparison& comparison, const Style& style) {
  const Screen& golden = comparison.golden.screen;
  if (golden.same_contents(comparison.fresh.screen)) return framed_screen(golden, "both", style);
  return framed_screen(golden, "golden", style) +
         framed_screen(comparison.fresh.screen, "new", style);
}

/// '+' added, '-' missing, '!' changed, '~' other timing.
std::string line_mark(const AlignedPair& pair) {
  if (pair.unpaired) return !pair.golden ? "+" : !pair.fresh ? "-" : "!";
  return pair.timing_differs ? "~" : " ";
}

std::string first_divergence(const Comparison& comparison, const Style& style) {
  const Differences& differences = comparison.differences;
  if (differences.listed.empty()) return "";
  const Rom rom = comparison.fresh.settings.profile.rom;
  TextRows rows{{" ", "", style.dim("golden"), "", style.dim("new")}};
  for (const AlignedPair& pair : differences.context) {
    const std::string mark = line_mark(pair);
    std::vector<std::string>& row = rows.emplace_back(1, style.as(Verdict::Fail, mark));
    for (const auto& access : {pair.golden, pair.fresh}) {
      const std::string text = access ? access_text(*access, rom) : "";
      row.push_back(access ? style.dim(format_rough_time(access->transfer.start)) : "");
      row.push_back(mark == " " ? text : style.bold(text));
    }
  }
  const Difference& first = differences.listed.front();
  return fmt::format("  First difference, at {} in the golden and {} in the new:\n{}\n",
                     format_rough_time(first.golden.at), format_rough_time(first.fresh.at),
                     format_table(rows, "<><><"));
}

/// A match says nothing of the datasheet, which is easy to forget.
std::string datasheet_remark(const RunResult& fresh) {
  std::set<std::string> rules;
  for (const Finding& finding : fresh.findings) {
    if (decides(finding, fresh)) rules.emplace(name_of(finding.rule));
  }
  if (fresh.verdict != Verdict::Fail) return "";
  return fmt::format("  Apart from the comparison, the new waveform fails on {}: {}\n",
                     printable(fresh.settings.profile.title),
                     join({rules.begin(), rules.end()}, ", "));
}

DiffJson side_json(const Difference::Side& side, const std::optional<IntervalValue>& value,
                   Rom rom) {
  return {{"at_ns", json_nanoseconds(side.at)},
          {"transaction", access_text(side.access, rom)},
          {"unpaired", side.count},
          {"interval_ns", value ? json_nanoseconds(value->length) : DiffJson()}};
}

}  // namespace

std::string compared_text(const Comparison& comparison) {
  const Tolerance& tolerance = comparison.tolerance;
  const Differences& found = comparison.differences;
  const std::string paired =
      count_of(found.count, "difference") + "; paired " + count_of(found.paired, "transaction");
  if (tolerance.transactions_only) return paired + "; timing was not compared";
  std::vector<std::string> leeway;
  if (comparison.sampling > Picoseconds{}) leeway.emplace_back("the sample period");
  if (tolerance.time > Picoseconds{}) leeway.push_back(format_time(tolerance.time));
  if (tolerance.share > 0) leeway.push_back(fmt::format("{:g}%", tolerance.share * 100));
  return fmt::format("{} and compared {} {}", paired,
                     count_of(comparison.differences.intervals_compared, "interval"),
                     leeway.empty() ? "exactly" : "to within " + join(leeway, " plus "));
}

std::string terminal_report(const Comparison& comparison, const Style& style) {
  const RunResult run = as_run(comparison);
  std::string text = sources_table(comparison, style) + "\n" + both_screens(comparison, style) +
                     "\n" + first_divergence(comparison, style);
  for (const Finding& finding : run.findings) text += finding_text(finding, run, style);
  if (!run.findings.empty()) text += "\n";
  return text + datasheet_remark(comparison.fresh) +
         printable(fmt::format(" {} against {}: {}\n", run.settings.name,
                               comparison.golden.settings.name, compared_text(comparison)))
             .insert(0, verdict_word(comparison.verdict, style));
}

std::string json_report(const Comparison& comparison) {
  const RunResult run = as_run(comparison);
  const Rom rom = run.settings.profile.rom;
  const Differences& differences = comparison.differences;
  DiffJson listed = DiffJson::array();
  for (const Difference& difference : differences.listed) {
    const auto& mismatch = difference.interval;
    listed.push_back(
        {{"kind", name_of(difference)},
         {"message", describe(as_finding(difference, rom), run).message},
         {"golden", side_json(difference.golden, mismatch ? mismatch->golden : std::nullopt, rom)},
         {"new", side_json(difference.fresh, mismatch ? mismatch->fresh : std::nullopt, rom)}});
  }
  DiffJson document = json_document({run});
  document["diff"] = {{"count", differences.count},
                      {"transactions_paired", differences.paired},
                      {"intervals_compared", differences.intervals_compared},
                      {"differences", std::move(listed)},
                      {"golden", json_document({comparison.golden})["runs"][0]},
                      {"new", json_document({comparison.fresh})["runs"][0]}};
  return document.dump(2) + "\n";
}

}  // namespace lcdsim
