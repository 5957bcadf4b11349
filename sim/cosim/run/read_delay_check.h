#pragma once
#include <set>

#include "sim/cosim/run/run_trace.h"

namespace lcdsim {

/// The answers for the run that is judged. They come at once and linger, so that a design which
/// samples at the wrong moment still shows what else it does.
[[nodiscard]] AnswerPlan generous_answers(const BenchSettings& settings);

/// What the judged run did, for other runs to be held against.
struct ReadRecord {
  void add(const RunEvent& event);
  void set_end(const RunStop& stop);

  RunTrace pins{RunTrace::Outputs::Ignored};
  RunTrace with_outputs{RunTrace::Outputs::Compared};
  std::uint64_t reads = 0;  ///< Pulses.
  std::set<Access> kinds;
  bool reading = false;
};

/// Judges tD from outside the design. `plan` gave `record`. It is run again with other levels on DB
/// outside the valid window: any difference is a violation. It passes only if wrong data inside the
/// window does make a difference, for status and data reads alike.
void check_read_delay(const RunPlan& plan, const ReadRecord& record, std::optional<Frequency> clock,
                      Bench& bench);

}  // namespace lcdsim
