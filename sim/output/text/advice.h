#pragma once
#include <optional>
#include <string>

#include "sim/judge/run_result.h"

namespace lcdsim {

/// How to lengthen a short interval: in cycles where the clock is known.
[[nodiscard]] std::string lengthen_advice(const Finding& finding, const RunResult& run);

/// How long to wait instead, for `busy` and `slow-oscillator`.
[[nodiscard]] std::string wait_advice(const Finding& finding, const RunResult& run);

/// The sample rate that would decide an undecided finding.
[[nodiscard]] Frequency settling_rate(const Finding& finding);

/// The lowest oscillator frequency at which the wait of this finding would be enough.
[[nodiscard]] Frequency lowest_allowed_fosc(const Finding& finding, const RunResult& run);
[[nodiscard]] Frequency lowest_allowed_fosc(const BusyWait& wait, const RunResult& run);

/// " (23 cycles)", or nothing where the clock is not known.
[[nodiscard]] std::string cycles_text(Picoseconds time, const RunResult& run);

/// For a design that is too fast, the highest clock at which it is not; 0 Hz if there is none.
[[nodiscard]] std::optional<Frequency> highest_clock(const RunResult& run);

/// How much earlier and later than RS, R/W and DB the edges of E may arrive.
struct SkewBudget {
  Picoseconds earlier;
  Picoseconds later;
};
/// Unset unless set-up and hold were measured and met.
[[nodiscard]] std::optional<SkewBudget> skew_budget(const RunResult& run);

}  // namespace lcdsim
