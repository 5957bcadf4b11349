#include "sim/judge/diagnosis/diagnose.h"

#include <algorithm>

#include "sim/judge/diagnosis/root_cause.h"
#include "sim/judge/diagnosis/suspects.h"

namespace lcdsim {
namespace {

bool is_diagnosis(const Finding& finding) {
  return finding.rule == Rule::BlankScreen || finding.rule == Rule::Addressing ||
         finding.rule == Rule::NibbleSlip;
}

/// A diagnosis that explains other findings leaves the say to them; one that stands alone warns.
void leave_the_say_to_rules(std::vector<Finding>& findings) {
  for (std::size_t index = 0; index < findings.size(); ++index) {
    if (!is_diagnosis(findings[index])) continue;
    bool accompanied = findings[index].consequence_of.has_value();
    for (std::size_t next = index + 1; next < findings.size() && findings[next].consequence_of;
         ++next) {
      accompanied = accompanied || !is_diagnosis(findings[next]);
    }
    if (accompanied) findings[index].severity = Severity::Note;
  }
}

bool went_wrong(const Case& run) {
  return verdict_of(run.findings, Severity::Warning) == Verdict::Fail ||
         !shows_text(run.module.screen());
}

}  // namespace

Diagnosis diagnose(const Case& run) {
  Diagnosis result{run.findings, {}, {}};
  const auto add = [&](const std::optional<Finding>& finding) {
    if (finding) result.findings.push_back(*finding);
  };
  if (!run.module.options().enable_only) {
    const Strobes strobes = strobes_of(run);
    std::optional<Explanation> cause;
    if (went_wrong(run)) cause = find_stuck_line(run, strobes);
    if (went_wrong(run) && !cause) cause = find_crossed_lines(run, strobes);
    std::vector<Finding> misplaced;
    if (!cause) {
      add(find_protocol_fault(run, strobes));
      cause = find_nibble_slip(run, strobes);
      result.recovery = try_warm_restarts(run, strobes);
    }
    if (result.recovery) add(restart_finding(*result.recovery, strobes.front().time));
    if (cause) {
      add(cause->finding);
      result.corrected = cause->corrected;
    } else {
      misplaced = find_misplaced_text(run);
    }
    for (const Finding& finding : misplaced) add(finding);
    const auto blank = explain_blank_screen(run);
    const bool explained = !misplaced.empty() && misplaced.front().rule == Rule::BlankScreen;
    if (blank && (!explained || blank->cause == Cause::NeverSwitchedOn ||
                  blank->cause == Cause::TextDropped)) {
      add(blank);
    }
  }
  result.findings = fold_consequences(run, std::move(result.findings));
  leave_the_say_to_rules(result.findings);
  return result;
}

}  // namespace lcdsim
