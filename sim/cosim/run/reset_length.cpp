#include "sim/cosim/run/reset_length.h"

namespace lcdsim {
namespace {

class DeafListener : public RunListener {
 public:
  bool on_event(const RunEvent& /*event*/) override { return true; }
};

}  // namespace

ResetLength measure_reset(const Subject& subject) {
  const std::uint64_t clocks = subject.structure->reset_clocks.probes;
  if (clocks == 0) return {};
  const BoundScript nothing{{}, true};
  RunPlan plan{{}, subject.model, subject.wiring, &nothing};
  plan.slow_clocks = {clocks, 4 * subject.pace};
  DeafListener listener;
  const std::optional<SlowestClock> slowest = play_run_guarded(plan, listener).slowest_clock;
  if (!slowest) return {};
  return {slowest->ticked_by,
          subject.design->netlist->name(subject.wiring->probes.at(slowest->probe))};
}

}  // namespace lcdsim
