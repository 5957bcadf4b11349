#include "journal.h"

namespace lcdsim {
namespace {

bool is_on(const Finding& finding, const Pulse& pulse) {
  return finding.pulse && finding.pulse->rise == pulse.rise &&
         finding.pulse->controller == pulse.controller;
}

}  // namespace

void Journal::add(Finding occurrence) {
  if (occurrence.pulse && occurrence.pulse->stray) return;
  occurrence.undecided = occurrence.undecided || doubt_.clouds(occurrence);
  tell(&Observer::on_finding, now_, occurrence);
  merge_finding(findings_, std::move(occurrence));
}

void Journal::add(Rule rule, Cause cause, Severity severity, const std::optional<Pulse>& pulse) {
  Finding occurrence(rule, cause, severity, now_);
  occurrence.pulse = pulse;
  add(std::move(occurrence));
}

Verdict Journal::add_if_short(Finding occurrence) {
  const Verdict verdict = judge_minimum(occurrence.measured.value(), occurrence.required.value(),
                                        occurrence.uncertainty);
  if (verdict == Verdict::Pass) return verdict;
  const bool undecided = verdict == Verdict::Inconclusive || doubt_.clouds(occurrence);
  occurrence.undecided = undecided;
  add(std::move(occurrence));
  return undecided ? Verdict::Inconclusive : Verdict::Fail;
}

void Journal::complete(const Pulse& pulse) {
  for (Finding& finding : findings_) {
    if (is_on(finding, pulse)) finding.pulse = pulse;
  }
}

void Journal::complete(const Transaction& transaction) {
  for (Finding& finding : findings_) {
    if (is_on(finding, transaction.first) ||
        (transaction.second && is_on(finding, *transaction.second))) {
      finding.transfer = transaction.transfer;
    }
  }
  tell(&Observer::on_transaction, transaction);
}

Finding measurement(Rule rule, Cause cause, const Pulse& pulse, Picoseconds time,
                    Picoseconds measured, Picoseconds required, Picoseconds uncertainty) {
  Finding occurrence(rule, cause, Severity::Error, time);
  occurrence.pulse = pulse;
  occurrence.measured = measured;
  occurrence.required = required;
  occurrence.uncertainty = uncertainty;
  return occurrence;
}

}  // namespace lcdsim
