#pragma once
#include <string>
#include <vector>

#include "sim/judge/run_result.h"
#include "sim/output/text/style.h"

namespace lcdsim {

struct TerminalOptions {
  Style style;
  bool dots = false;
  bool brief = false;  ///< One line for each run that passes.
};

/// "PASS"
[[nodiscard]] std::string verdict_word(Verdict verdict, const Style& style);

/// The lines of one finding.
[[nodiscard]] std::string finding_text(const Finding& finding, const RunResult& run,
                                       const Style& style);

/// Every run, and for one source on several modules a matrix of rules by module.
[[nodiscard]] std::string terminal_report(const std::vector<RunResult>& runs,
                                          const TerminalOptions& options);

}  // namespace lcdsim
