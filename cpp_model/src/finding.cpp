#include "lcdsim/finding.h"

#include <algorithm>

namespace lcdsim {
namespace {

/// Waits with different requirements compare by the share that was kept.
bool is_worse(const Finding& a, const Finding& b) {
  if (!a.measured || !b.measured || !a.required || !b.required) return false;
  if (a.cause == Cause::EdgeSlow) return *a.measured > *b.measured;
  if (*a.required == *b.required) return *a.measured < *b.measured;
  const auto product = [](Picoseconds x, Picoseconds y) {
    return static_cast<double>(x.count()) * static_cast<double>(y.count());
  };
  return product(*a.measured, *b.required) < product(*b.measured, *a.required);
}

}  // namespace

void merge_finding(std::vector<Finding>& findings, Finding occurrence) {
  const auto same = std::find_if(findings.begin(), findings.end(), [&](const Finding& known) {
    return known.rule == occurrence.rule && known.cause == occurrence.cause &&
           known.undecided == occurrence.undecided && known.details == occurrence.details;
  });
  if (same == findings.end()) {
    findings.push_back(std::move(occurrence));
    return;
  }
  const std::uint64_t count = same->count + occurrence.count;
  const Picoseconds first = std::min(same->first, occurrence.first);
  if (is_worse(occurrence, *same)) *same = std::move(occurrence);
  same->count = count;
  same->first = first;
}

Verdict verdict_of(const std::vector<Finding>& findings, Severity deciding) {
  Verdict verdict = Verdict::Pass;
  for (const Finding& finding : findings) {
    if (finding.waived || finding.expected || finding.severity > deciding) continue;
    verdict = std::max(verdict, finding.undecided ? Verdict::Inconclusive : Verdict::Fail);
  }
  return verdict;
}

}  // namespace lcdsim
