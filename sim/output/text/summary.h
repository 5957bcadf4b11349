#pragma once
#include <optional>
#include <string>
#include <vector>

#include "sim/judge/run_result.h"

namespace lcdsim {

/// The verdict of a whole job. Nothing to judge is not a pass.
[[nodiscard]] Verdict overall_verdict(const std::vector<RunResult>& runs);

/// "top on jhd659"
[[nodiscard]] std::string run_title(const RunResult& run);

/// How far the worst value is on the good side of the limit; negative on the bad side.
[[nodiscard]] std::optional<Picoseconds> slack_of(Rule rule, const Margin& margin);

/// "38 pass", "2 of 38 fail"
[[nodiscard]] std::string margin_outcome(const Margin& margin);

/// The tightest busy wait, as a row of the table of margins.
struct WaitMargin {
  Margin margin;
  std::string outcome;  ///< "needs an oscillator of 164.3 kHz or more"
};
[[nodiscard]] std::optional<WaitMargin> wait_margin(const RunResult& run);

/// "; only 2 ns to spare on tPW", or nothing unless a run that passes has under 5 ns.
[[nodiscard]] std::string close_call_text(const RunResult& run);

/// "38 pulses, 38 writes, ..."
[[nodiscard]] std::string checked_text(const RunResult& run);

/// The rules that applied to this run but could not be judged.
[[nodiscard]] std::vector<Rule> unchecked_rules(const RunResult& run);

/// Sentences on the highest clock, skew, sampling and warm restart, where there is something to
/// say.
[[nodiscard]] std::vector<std::string> headroom_text(const RunResult& run);

/// Whether a finding counts against the run's verdict.
[[nodiscard]] bool decides(const Finding& finding, const RunResult& run);

}  // namespace lcdsim
