#include "sim/cosim/run/subject.h"

#include "sim/cosim/run/read_delay_check.h"

namespace lcdsim {
namespace {

class PinFeed : public RunListener {
 public:
  explicit PinFeed(Bench& bench) : bench_(bench) {}
  bool on_event(const RunEvent& event) override {
    if (!event.mark_step) bench_.apply(event.time, event.pins);
    return true;
  }

 private:
  Bench& bench_;
};

}  // namespace

RunPlan plan_for(const Subject& subject, const BenchSettings& settings) {
  RunPlan plan{{}, subject.model, subject.wiring, subject.script};
  plan.duration = subject.duration;
  plan.reset_hold = subject.reset_hold;
  if (subject.wiring->can_read(*subject.design)) plan.answers = generous_answers(settings);
  if (settings.backpack) plan.answers = {settings, Picoseconds{}, Outside::High, std::nullopt};
  return plan;
}

std::vector<HazardTable> hazards_to_watch(const Subject& subject) {
  std::vector<HazardTable> tables;
  for (const EnableLogic& logic : subject.structure->enables) {
    if (!logic.table.tests.empty()) tables.push_back(logic.table);
  }
  return tables;
}

RunResult try_on(const Subject& subject, BenchSettings settings, Picoseconds duration) {
  RunPlan plan = plan_for(subject, settings);
  plan.duration = duration;
  Bench bench(without_expectations(std::move(settings)));
  PinFeed feed(bench);
  bench.advance(play_run_guarded(plan, feed).stop.time);
  return bench.finish();
}

BenchSettings without_expectations(BenchSettings settings) {
  settings.rows.clear();
  settings.must_fire.reset();
  return settings;
}

}  // namespace lcdsim
