#include "sim/cosim/run/reset_length.h"

namespace lcdsim {
namespace {

class DeafListener : public RunListener {
 public:
  bool on_event(const RunEvent& /*event*/) override { return true; }
};

std::optional<SlowestClock> slowest_of(const Subject& subject, const SlowClocks& clocks) {
  if (clocks.probes == 0) return std::nullopt;
  const BoundScript nothing{{}, true};
  RunPlan plan{{}, subject.model, subject.wiring, &nothing};
  plan.slow_clocks = clocks;
  if (clocks.after_reset) plan.reset_hold = subject.reset_hold;
  DeafListener listener;
  return play_run_guarded(plan, listener).slowest_clock;
}

}  // namespace

std::optional<Frequency> measure_divided_clock(const Subject& subject) {
  const auto clock = slowest_of(subject, {subject.structure->divided_clock, subject.pace, true});
  if (!clock || !clock->period) return std::nullopt;
  return Frequency{1 / std::chrono::duration<double>(*clock->period).count()};
}

ResetLength measure_reset(const Subject& subject) {
  const auto slowest =
      slowest_of(subject, {subject.structure->reset_clocks.probes, 4 * subject.pace});
  if (!slowest) return {};
  return {slowest->ticked_by,
          subject.design->netlist->name(subject.wiring->probes.at(slowest->probe))};
}

}  // namespace lcdsim
