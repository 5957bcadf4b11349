#include "sim/output/text/fix_report.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/output/text/summary.h"
#include "sim/output/text/terminal_report.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

std::set<Rule> rules_raised(const std::vector<RunResult>& runs, bool with_warnings) {
  std::set<Rule> rules;
  for (const RunResult& run : runs) {
    for (const Finding& finding : run.findings) {
      const bool warns =
          finding.severity == Severity::Warning && !finding.waived && !finding.expected;
      if (decides(finding, run) || (with_warnings && warns)) rules.insert(finding.rule);
    }
  }
  return rules;
}

std::string rule_list(const std::set<Rule>& rules, const std::set<Rule>& but = {}) {
  std::vector<std::string> names;
  for (const Rule rule : rules) {
    if (but.count(rule) == 0) names.emplace_back(name_of(rule));
  }
  return join(names, ", ");
}

std::string warnings_left(const FixResult& result) {
  const std::string rules = rule_list(rules_raised(result.after, true));
  return rules.empty() ? "" : "  Still a warning: " + rules + "\n";
}

std::string titles_of(const std::vector<RunResult>& runs) {
  constexpr std::size_t kMostNamed = 4;
  if (runs.size() > kMostNamed) return "all " + count_of(runs.size(), "run");
  std::vector<std::string> titles;
  titles.reserve(runs.size());
  for (const RunResult& run : runs) titles.push_back(run_title(run));
  return join(titles, ", ");
}

std::string cured_text(const FixResult& result, const PatchFate& fate, const Style& style) {
  std::string text =
      "  Cured: " + rule_list(rules_raised(result.before, true), rules_raised(result.after, true)) +
      "\n";
  text += warnings_left(result);
  if (fate.written) {
    text += "  Changed: " + printable(join(fate.files, ", ")) + "\n";
  } else if (fate.outside) {
    text +=
        "  The patch reaches outside this folder, where git and patch do not go. Add --write to "
        "apply it.\n";
  } else {
    text += "  To apply the patch, add --write, or pipe it to git apply or patch -p1.\n";
  }
  return text + fmt::format("{} {}: the patched design was run, and sends the same bytes\n",
                            verdict_word(Verdict::Pass, style), titles_of(result.after));
}

std::string uncured_text(const FixResult& result, const Style& style) {
  const std::string cured =
      rule_list(rules_raised(result.before, false), rules_raised(result.after, false));
  std::string text = "  Could cure: " + (cured.empty() ? "nothing" : cured) + "\n";
  for (const RunResult& run : result.after) {
    if (run.verdict == Verdict::Pass) continue;
    text += "  Remains in " + run_title(run) + ":\n";
    for (const Finding& finding : run.findings) {
      if (decides(finding, run)) text += finding_text(finding, run, style);
    }
  }
  if (overall_verdict(result.after) == Verdict::Pass) {
    text +=
        "  The patched design still has faults of timing, which come after the end of this run.\n";
  }
  if (result.met_divider) {
    text +=
        "  An interval is set by a counter that divides a clock, and no clock is ever changed.\n";
  }
  return text + fmt::format("{} no full cure was found in {}, so there is no patch\n",
                            verdict_word(Verdict::Fail, style), count_of(result.trials, "trial"));
}

}  // namespace

std::string fix_report(const FixResult& result, const PatchFate& fate, const Style& style) {
  if (result.outcome == FixResult::Outcome::Cured) return cured_text(result, fate, style);
  if (result.outcome == FixResult::Outcome::NotCured) return uncured_text(result, style);
  return warnings_left(result) + fmt::format("{} {}: there is nothing to fix\n",
                                             verdict_word(Verdict::Pass, style),
                                             titles_of(result.after));
}

}  // namespace lcdsim
