#include "sim/judge/adapters/module_findings.h"

#include <algorithm>

namespace lcdsim {
namespace {

void merge_raised_with_enable(const ModuleOptions& options, const Module& module,
                              std::vector<Finding>& findings) {
  const std::optional<Picoseconds> width = module.margins()[index_of(Rule::EnableWidth)].worst;
  const bool like_a_port = options.sample_period > Picoseconds{} && width >= kQuickestPortWrite &&
                           !module.controllers()[0].state().eight_bit;
  if (!options.behind_adapter && !like_a_port) return;
  std::vector<Finding> merged;
  const auto others =
      std::stable_partition(findings.begin(), findings.end(), [&](const Finding& finding) {
        return finding.rule != Rule::AddressSetup ||
               finding.measured > options.sample_period * 3 / 2;
      });
  const bool undecided =
      std::all_of(others, findings.end(), [](const Finding& one) { return one.undecided; });
  for (auto finding = others; finding != findings.end(); ++finding) {
    finding->cause = Cause::RaisedWithEnable;
    finding->undecided = undecided;
    merge_finding(merged, *finding);
  }
  findings.erase(others, findings.end());
  findings.insert(findings.end(), merged.begin(), merged.end());
}

void doubt_misread_bytes(std::vector<Finding>& findings) {
  const auto misread = [](const Finding& one) { return one.cause == Cause::SerialBusTooFast; };
  if (std::none_of(findings.begin(), findings.end(), misread)) return;
  for (Finding& finding : findings) {
    const bool of_bytes = finding.rule != Rule::I2c && finding.rule != Rule::Levels;
    finding.undecided |= of_bytes && finding.severity == Severity::Error;
  }
}

}  // namespace

void allow_for_backpack(const ModuleOptions& options, const Module& module,
                        std::vector<Finding>& findings) {
  merge_raised_with_enable(options, module, findings);
  doubt_misread_bytes(findings);
}

}  // namespace lcdsim
