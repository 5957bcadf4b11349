#pragma once
#include <functional>

#include "sim/output/text/wording.h"
#include "tests/harness/judged.h"

namespace lcdsim::test {

/// The same traffic through a faulty cable.
[[nodiscard]] inline BusScript through(const BusScript& bus,
                                       const std::function<void(Pins&)>& cable) {
  BusScript result;
  for (auto [time, pins] : bus.changes()) {
    cable(pins);
    result.wait(time - result.now()).set(pins);
  }
  return result.wait(bus.now() - result.now());
}

[[nodiscard]] inline BusScript greeting(int width) {
  BusScript bus(width);
  return bus.initialise().text("Hello, world").instruction(0xC0).text("FPGA 2026");
}
inline const std::vector<std::string> kGreeting{"Hello, world", "FPGA 2026"};

/// The message and advice of the finding with this cause.
[[nodiscard]] inline std::string said(const RunResult& run, Cause cause) {
  const Wording wording = describe(finding_with(run.findings, cause), run);
  return wording.message + " / " + wording.advice;
}

[[nodiscard]] inline std::set<std::string> diagnoses(const RunResult& run) {
  std::set<std::string> rules;
  for (const Finding& finding : run.findings) {
    if (finding.rule == Rule::Wiring || finding.rule >= Rule::BlankScreen) {
      rules.emplace(name_of(finding.rule));
    }
  }
  return rules;
}

}  // namespace lcdsim::test
