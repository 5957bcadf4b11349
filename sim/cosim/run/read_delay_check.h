#pragma once
#include "sim/cosim/run/run_trace.h"

namespace lcdsim {

/// The answers for the run that is judged. They come at once and linger, so that a design which
/// samples at the wrong moment still shows what else it does.
[[nodiscard]] AnswerPlan generous_answers(const BenchSettings& settings);

/// Judges tD from outside the design. `plan` gave `trace`, which has `reads` read pulses. It is run
/// again with other levels on DB outside the valid window: any difference is a violation. It passes
/// only if wrong data inside the window does make a difference.
void check_read_delay(RunPlan plan, const RunTrace& trace, std::uint64_t reads,
                      std::optional<Frequency> clock, Bench& bench);

}  // namespace lcdsim
