#include "sim/cosim/structure/glitch_report.h"

#include <map>

#include "sim/design/structure/probes.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

/// Some of the probes, in runs of neighbours: "t[3:0], busy" from "0111, 0" to "1000, 1".
struct ProbeChange {
  ProbeChange(const Subject& subject, const Hazard& hazard, std::uint64_t mask) {
    const Netlist& netlist = *subject.design->netlist;
    const std::vector<netlist::Span>& probes = subject.wiring->probes;
    std::map<std::pair<netlist::NetId, int>, std::size_t, std::greater<>> chosen;
    for (std::size_t probe = 0; probe < probes.size(); ++probe) {
      if ((mask >> probe & 1) != 0) chosen[{probes[probe].net, probes[probe].lsb}] = probe;
    }
    std::vector<netlist::Span> runs;
    for (const auto& [bit, probe] : chosen) {
      if (runs.empty() || runs.back().net != bit.first || runs.back().lsb != bit.second + 1) {
        before += runs.empty() ? "" : ", ";
        after += runs.empty() ? "" : ", ";
        runs.push_back({bit.first, 0, 0});
      }
      runs.back() = {bit.first, bit.second, runs.back().width + 1};
      before += std::to_string(hazard.before >> probe & 1);
      after += std::to_string(hazard.after >> probe & 1);
    }
    for (const netlist::Span& run : runs) {
      const netlist::Net& net = netlist.nets[run.net];
      names += (names.empty() ? "" : ", ") + netlist.name(run);
      if (net.at.line > 0 && !netlist.is_primitive(net.at))
        sources.push_back(source_at(netlist, net.at, netlist.name(run)));
    }
  }

  std::string names;
  std::string before;
  std::string after;
  std::vector<SourceLine> sources;
};

Finding glitch_finding(const Subject& subject, const Hazard& hazard) {
  const std::vector<EnableLogic>& enables = subject.structure->enables;
  const EnableLogic& logic =
      hazard.table == 0 && !enables.front().table.tests.empty() ? enables.front() : enables.back();
  std::uint64_t inputs = 0;
  for (const HazardTable::Test& test : logic.table.tests) inputs |= test.input;
  const std::uint64_t changed = (hazard.before ^ hazard.after) & inputs & ~logic.table.latches;
  const std::uint64_t clocks = changed & logic.table.clocks;
  const bool gated = clocks != 0 && clocks != changed;
  const ProbeChange data(subject, hazard, gated ? changed & ~clocks : changed);
  Finding finding(Rule::Glitch, Cause::EnableDecoded, Severity::Warning, hazard.time,
                  {logic.source.what, data.names, data.before, data.after});
  if (gated) {
    finding.cause = Cause::EnableGated;
    finding.details = {logic.source.what, ProbeChange(subject, hazard, clocks).names, data.names};
  }
  finding.source = data.sources;
  finding.source.insert(finding.source.begin(), logic.source);
  return finding;
}

}  // namespace

void report_glitch(const Subject& subject, const HazardReport& hazards, Bench& bench) {
  if (hazards.first) return bench.add(glitch_finding(subject, *hazards.first));
  if (hazards.skipped_some && bench.module().activity().pulses > 0)
    bench.note({Setup::EnableLogicSampled, {count_of(hazards.changes, "transition")}});
  for (const EnableLogic& logic : subject.structure->enables) {
    if (logic.whole) continue;
    bench.note({Setup::EnableLogicUnread,
                {logic.source.what, Place{logic.source.file, logic.source.line}.text()}});
    bench.leave_unchecked(Rule::Glitch);
  }
}

}  // namespace lcdsim
