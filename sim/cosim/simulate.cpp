#include "sim/cosim/simulate.h"

#include <algorithm>
#include <iostream>

#include "sim/cosim/kernels.h"
#include "sim/cosim/run/read_delay_check.h"
#include "sim/cosim/run/reset_trial.h"
#include "sim/cosim/run/run_report.h"
#include "sim/design/project/gather.h"
#include "sim/support/files.h"
#include "sim/support/progress.h"
#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim {
namespace {

/// Passes a run's events to benches. The run's answers suit the first bench, so the others are let
/// go as soon as the design may be reading.
class BenchFeed : public RunListener {
 public:
  BenchFeed(std::vector<Bench*> fed, const RunPlan& plan, const SimulationOptions& options,
            std::uint64_t events_had)
      : benches(std::move(fed)), plan_(plan), options_(options), events_had_(events_had) {}

  bool on_event(const RunEvent& event) override {
    if (plan_.answers) record.add(event);
    if (plan_.answers && !event.mark_step && event.pins.rw != Level::Low && benches.size() > 1) {
      benches.resize(1);
      shared_events = events_;
    }
    if (events_++ < events_had_) return true;
    for (Bench* bench : benches) {
      if (!event.mark_step) {
        bench->apply(event.time, event.pins);
      } else if (options_.on_mark) {
        bench->advance(event.time);
        const Step& step = plan_.script->steps[*event.mark_step].step;
        options_.on_mark(*bench, std::get<Mark>(step.action), event.time, event.value);
      }
    }
    return true;
  }

  void on_progress(Picoseconds time) override {
    if (options_.show_progress && progress_.due()) progress_.show(format_rough_time(time));
  }

  std::vector<Bench*> benches;
  std::uint64_t shared_events = 0;  ///< What the benches that were let go have had.
  ReadRecord record;

 private:
  const RunPlan& plan_;
  const SimulationOptions& options_;
  std::uint64_t events_had_;
  std::uint64_t events_ = 0;
  Progress progress_{"Simulating"};
};

class Simulation {
 public:
  Simulation(const DesignRequest& given, const Script& script, const SimulationOptions& options)
      : options_(options), sources_(gather_design(given)), duration_(script.duration) {
    const DesignRequest request = with_project(given, sources_);
    design_ = open_design(sources_, request);
    if (options.show_lint) std::cerr << printable(interface().lint);
    wiring_ = choose_wiring(interface(), request);
    script_ = bind_script(script, interface(), wiring_);
  }

  Detection settle(const BenchSettings& settings) {
    if (has_unsettled_reset(wiring_)) settle_resets(interface(), plan_for(settings), wiring_);
    return {interface(), wiring_};
  }

  void describe(Bench& bench) const {
    if (bench.settings().name.empty()) bench.set_name(interface().top);
    for (const SetupNote& note : sources_.project.notes) bench.note(note);
    for (const SetupNote& note : interface().notes) bench.note(note);
    for (const SetupNote& note : describe_wiring(interface(), wiring_)) {
      bench.note(note);
    }
    if (bench.settings().profile.geometry.controllers() > 1 && !wiring_.pins[PinRole::E2]) {
      bench.add({Rule::Coverage, Cause::LowerControllerIdle, Severity::Note, Picoseconds{}});
    }
  }

  void run(const std::vector<Bench*>& benches, std::uint64_t events_had) {
    RunPlan plan = plan_for(benches.front()->settings());
    plan.show_output = options_.show_output && events_had == 0;
    const auto dump_folder =
        options_.trace_internals ? std::make_shared<TemporaryDirectory>() : nullptr;
    if (dump_folder) plan.dump = dump_folder->path() / "design.dump";

    BenchFeed feed(benches, plan, options_, events_had);
    const RunEnd end = play_run_guarded(plan, feed);
    const bool died = end.halt && (end.halt->kind == DesignHalt::Kind::Hang ||
                                   end.halt->kind == DesignHalt::Kind::Crash);
    for (Bench* bench : feed.benches) {
      report_end(end, plan, *bench);
      if (!end.halt && script_.steps.empty() && bench->module().activity().pulses == 0) {
        for (const SetupNote& cure : cures_for_silence(interface(), wiring_)) {
          bench->note(cure);
        }
      }
      if (dump_folder && !died) bench->include_dump(plan.dump, dump_folder);
    }
    if (feed.record.reads > 0 && !died) {
      feed.record.set_end(end.stop);
      check_read_delay(plan, feed.record, end.stop.bus_clock, *benches.front());
    }
    for (std::size_t index = feed.benches.size(); index < benches.size(); ++index) {
      run({benches[index]}, feed.shared_events);
    }
  }

 private:
  [[nodiscard]] const DesignInterface& interface() const { return design_->interface(); }

  [[nodiscard]] RunPlan plan_for(const BenchSettings& settings) {
    if (!model_) {
      model_ = design_->build(wiring_, options_.trace_internals ? Tracing::On : Tracing::Off);
    }
    RunPlan plan;
    plan.model = model_.get();
    plan.wiring = &wiring_;
    plan.script = &script_;
    plan.duration = duration_;
    if (wiring_.can_read(interface())) plan.answers = generous_answers(settings);
    return plan;
  }

  const SimulationOptions& options_;
  SourceSet sources_;
  std::unique_ptr<Design> design_;
  std::optional<Picoseconds> duration_;
  Wiring wiring_;
  BoundScript script_;
  std::unique_ptr<CompiledDesign> model_;
};

}  // namespace

void simulate(const DesignRequest& request, const Script& script,
              const std::vector<Bench*>& benches, const SimulationOptions& options) {
  if (benches.empty()) return;
  Simulation simulation(request, script, options);
  simulation.settle(benches.front()->settings());
  for (Bench* bench : benches) simulation.describe(*bench);
  simulation.run(benches, 0);
}

Detection detect(const DesignRequest& request, const BenchSettings& settings) {
  const SimulationOptions options;
  return Simulation(request, {}, options).settle(settings);
}

}  // namespace lcdsim
