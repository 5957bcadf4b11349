#include "sim/cosim/structure/structure_checks.h"

#include <algorithm>

#include "sim/cosim/run/judged_run.h"
#include "sim/cosim/structure/clock_checks.h"
#include "sim/cosim/structure/glitch_report.h"
#include "sim/cosim/structure/power_up_check.h"
#include "sim/support/cleanup.h"

namespace lcdsim {
namespace {

bool has_error(const Bench& bench) {
  const std::vector<Finding> findings = bench.findings_so_far();
  return std::any_of(findings.begin(), findings.end(), [&](const Finding& finding) {
    return finding.severity == Severity::Error && finding.rule != Rule::Expect &&
           !bench.settings().waives(finding.rule);
  });
}

void check_structure(const Subject& subject, const RunEnd& end, Bench& bench) {
  const Structure& structure = *subject.structure;
  if (!subject.design->netlist) {
    for (const Rule rule : {Rule::Glitch, Rule::ClockCrossing, Rule::Reset})
      bench.leave_unchecked(rule);
    return;
  }
  for (const Finding& finding : structure.misnamed_resets) bench.add(finding);
  report_glitch(subject, end.hazards, bench);
  if (end.halt || bench.module().activity().pulses == 0) return;
  check_crossings(subject, end, bench);
  // These ask whether a sound run would stay sound.
  const bool sound = !has_error(bench);
  if (structure.domains.oscillator) {
    sound ? check_tolerance(subject, end, bench) : bench.leave_unchecked(Rule::ClockTolerance);
  }
  if (sound) check_power_up(subject, end.stop, bench);
}

}  // namespace

void judge_design_and_structure(const Subject& subject, const std::vector<Bench*>& benches,
                                const SimulationOptions& options) {
  const Interruptible interruptible;
  const RunEnds ends = judge_design(subject, benches, options);
  for (Bench* bench : benches) {
    try {
      if (!bench->interrupted()) check_structure(subject, ends.at(bench), *bench);
    } catch (const Interrupted&) {
      bench->interrupt();
    }
  }
}

}  // namespace lcdsim
