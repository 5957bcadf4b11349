#include "sim/output/text/terminal_report.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "sim/output/text/captions.h"
#include "sim/output/text/screen_text.h"
#include "sim/output/text/setup_wording.h"
#include "sim/output/text/source_text.h"
#include "sim/output/text/summary.h"
#include "sim/output/text/transfer_text.h"
#include "sim/output/text/wording.h"
#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim {
namespace {

using Table = std::vector<std::vector<std::string>>;

std::string slack_text(Rule rule, const Margin& margin, const Style& style) {
  const auto slack = slack_of(rule, margin);
  if (!slack)
    return style.as(margin.verdict(), margin.measured > 0 ? name_of(margin.verdict()) : "-");
  return style.as(margin.verdict(),
                  (*slack >= Picoseconds{} ? "+" : "") + format_rough_time(*slack));
}

std::string margin_table(const RunResult& run, const Style& style) {
  Table rows{{style.dim("rule"), "", style.dim("limit"), style.dim("worst"), style.dim("margin")}};
  for (std::size_t index = 0; index < kTimingRules; ++index) {
    const Margin& margin = run.margins[index];
    if (index >= kPulseRules && margin.measured == 0) continue;
    const Rule rule = rule_at(index);
    rows.push_back({std::string(name_of(rule)), std::string(interval_name(rule)),
                    format_time(margin.limit), margin.worst ? format_time(*margin.worst) : "-",
                    margin.worst ? slack_text(rule, margin, style) : "-",
                    style.as(margin.verdict(), margin_outcome(margin))});
  }
  if (const auto wait = wait_margin(run)) {
    rows.push_back(
        {std::string(name_of(Rule::Busy)), "tightest wait", format_rough_time(wait->margin.limit),
         format_rough_time(wait->margin.worst.value()), slack_text(Rule::Busy, wait->margin, style),
         style.as(wait->margin.verdict(), wait->outcome)});
  }
  return format_table(rows, "<<>>><");
}

std::string screens(const RunResult& run, const TerminalOptions& options) {
  std::string text = framed_screen(run.screen, "", options.style, options.dots);
  for (const auto& [screen, caption] : other_screens(run)) {
    text += framed_screen(screen, caption, options.style, options.dots);
  }
  return text;
}

std::string verdict_line(const RunResult& run, const Style& style) {
  std::vector<std::string> expected;
  for (const Rule rule : run.settings.must_fire.value_or(std::set<Rule>{})) {
    expected.emplace_back(name_of(rule));
  }
  const bool as_planned = !expected.empty() && run.verdict == Verdict::Pass;
  return fmt::format("{} {}: {}\n", verdict_word(run.verdict, style), run_title(run),
                     as_planned ? "raises " + join(expected, ", ") + " as it must"
                                : "checked " + checked_text(run) + close_call_text(run));
}

std::string setup_table(const RunResult& run, const Style& style) {
  Table rows;
  for (const SetupLine& line : describe_setup(run.setup))
    rows.push_back({style.dim(line.topic), line.text});
  return format_table(rows, "<");
}

std::string full_report(const RunResult& run, const TerminalOptions& options, bool with_setup) {
  const Style& style = options.style;
  const ModuleProfile& profile = run.settings.profile;
  std::string text =
      style.bold(printable(fmt::format("{} on {} ({}x{})", run.settings.name, profile.title,
                                       profile.geometry.columns, profile.geometry.rows)));
  text += "\n" + (with_setup ? setup_table(run, style) : "") + "\n" + screens(run, options);
  text += "\n" + margin_table(run, style) + "\n";
  for (const Finding& finding : run.findings) text += finding_text(finding, run, style);
  if (!run.findings.empty()) text += "\n";
  if (!run.replay.empty()) {
    text += "  Saved as a .toml file in this folder, this scenario replays the run:\n\n";
    for (const std::string& line : split(run.replay, '\n')) {
      text += line.empty() ? "\n" : "    " + printable(line) + "\n";
    }
  }
  for (const std::string& sentence : headroom_text(run)) text += "  " + printable(sentence) + "\n";
  std::vector<std::string> unchecked;
  for (const Rule rule : unchecked_rules(run)) unchecked.emplace_back(name_of(rule));
  if (!unchecked.empty()) text += "  Not checked: " + join(unchecked, ", ") + "\n";
  if (run.may_be_fixed)
    text += "  For a patch that is known to work, give the same arguments to: lcdsim fix\n";
  return text + verdict_line(run, style);
}

std::string matrix_cell(Rule rule, const RunResult& run, const Style& style) {
  if (index_of(rule) < kTimingRules) return slack_text(rule, run.margins[index_of(rule)], style);
  std::optional<Severity> worst;
  for (const Finding& finding : run.findings) {
    const Severity severity = reported_severity(finding);
    if (finding.rule == rule) worst = std::min(severity, worst.value_or(severity));
  }
  return worst ? style.as(*worst, name_of(*worst)) : "-";
}

std::string rule_matrix(const std::vector<RunResult>& runs, const Style& style) {
  Table rows{{style.dim("margin")}};
  for (const RunResult& run : runs)
    rows[0].push_back(style.bold(printable(run.settings.profile.name)));
  for (const Rule rule : all_rules()) {
    const auto raised = [rule](const RunResult& run) {
      return std::any_of(run.findings.begin(), run.findings.end(), [rule](const Finding& finding) {
        return finding.rule == rule && finding.severity != Severity::Note;
      });
    };
    if (index_of(rule) >= kPulseRules && std::none_of(runs.begin(), runs.end(), raised)) continue;
    rows.push_back({std::string(name_of(rule))});
    for (const RunResult& run : runs) rows.back().push_back(matrix_cell(rule, run, style));
  }
  rows.push_back({""});
  for (const RunResult& run : runs) rows.back().push_back(verdict_word(run.verdict, style));
  return format_table(rows, "<>");
}

std::string totals(const std::vector<RunResult>& runs) {
  const auto count = [&](Verdict verdict) {
    return std::count_if(runs.begin(), runs.end(),
                         [&](auto& run) { return run.verdict == verdict; });
  };
  const auto undecided = count(Verdict::Inconclusive);
  const auto close = std::count_if(
      runs.begin(), runs.end(), [](const RunResult& run) { return !close_call_text(run).empty(); });
  return fmt::format("{} passed, {} failed{}{}\n", count(Verdict::Pass), count(Verdict::Fail),
                     undecided > 0 ? fmt::format(", {} inconclusive", undecided) : "",
                     close > 0 ? fmt::format("; {} with under 5 ns to spare", close) : "");
}

}  // namespace

std::string verdict_word(Verdict verdict, const Style& style) {
  constexpr std::array<std::string_view, 4> kWords{"NOT CHECKED", "PASS", "INCONCLUSIVE", "FAIL"};
  return style.as(verdict, kWords.at(static_cast<std::size_t>(verdict)));
}

std::string finding_text(const Finding& finding, const RunResult& run, const Style& style) {
  const Severity severity = reported_severity(finding);
  const Wording wording = describe(finding, run);
  const std::string indent = finding.consequence_of ? "      " : "  ";
  std::string text = fmt::format(
      "{}{}{} {}{}{}: {}\n", indent, finding.consequence_of ? "leads to " : "",
      style.as(severity, name_of(severity)), style.bold(name_of(finding.rule)),
      finding.waived ? " (waived)" : "", finding.expected ? " (expected)" : "", wording.message);
  if (finding.consequence_of) return text;
  if (finding.pulse || finding.count > 1) {
    std::string when = finding.count > 1 ? fmt::format("{} times from {}", finding.count,
                                                       format_rough_time(finding.first))
                                         : "";
    if (finding.count == 1 || finding.at != finding.first) {
      when += (when.empty() ? "at " : "; worst at ") + format_rough_time(finding.at);
    }
    if (const auto& transfer = finding.transfer) {
      when += fmt::format(", on 0x{:02X} {}", transfer->data,
                          transfer_text(*transfer, run.settings.profile.rom));
    }
    if (finding.pulse && finding.pulse->controller == 1) when += " (E2)";
    text += "    " + style.dim(when) + "\n";
  }
  if (!wording.advice.empty()) text += "    → " + wording.advice + "\n";
  return text + source_text(finding, style);
}

std::string terminal_report(const std::vector<RunResult>& runs, const TerminalOptions& options) {
  std::string passes;
  std::string reports;
  std::string last_setup;
  for (const RunResult& run : runs) {
    if (options.brief && run.verdict == Verdict::Pass) {
      passes += verdict_line(run, options.style);
      continue;
    }
    const std::string setup = run.settings.name + setup_table(run, options.style);
    if (!reports.empty() || options.brief) reports += "\n";
    reports += full_report(run, options, std::exchange(last_setup, setup) != setup);
  }
  if (runs.size() == 1) return passes + reports;
  const bool one_source = std::all_of(runs.begin(), runs.end(), [&](const RunResult& run) {
    return run.settings.name == runs[0].settings.name;
  });
  return passes + reports + "\n" + (one_source ? rule_matrix(runs, options.style) + "\n" : "") +
         totals(runs);
}

}  // namespace lcdsim
