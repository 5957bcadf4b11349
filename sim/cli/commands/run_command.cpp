#include <deque>

#include "sim/cli/commands/commands.h"
#include "sim/cli/commands/design_flags.h"
#include "sim/cli/commands/scenario_flags.h"
#include "sim/cosim/simulate.h"
#include "sim/design/project/gather.h"
#include "sim/judge/judge_flags.h"
#include "sim/output/outputs.h"
#include "sim/regression/scenario/scenario_draft.h"
#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim {
namespace {

class RunCommand : public Command {
 public:
  [[nodiscard]] std::string name() const override { return "run"; }
  [[nodiscard]] std::string summary() const override {
    return "Simulate a design or scenarios against a module, and judge them";
  }

  [[nodiscard]] Flags flags() override {
    const Flags own{
        {"files", "FILE",
         "A design's sources, project file or folder; or scenarios and folders of them", &files_},
        {"--for", "TIME", "How long to run. Default: until the screen settles", &duration_},
        {"--explore", "", "Move the inputs and the reset in search of a fault", &explore_},
        {"--seed", "N", "Chooses what --explore tries. Default: 1", &seed_},
        {"--no-skip", "", "Evaluate every cycle, even where only timers move",
         &options_.every_cycle},
        {"--lint", "", "Show the simulator's warnings about the source", &options_.show_lint},
        {"--design-output", "", "Show what the design prints", &options_.show_output},
        {"--wave-internals", "", "Add the design's own signals to --wave",
         &options_.trace_internals},
    };
    return own + design_.flags() + scenarios_.flags() + judge_.flags() + outputs_.flags();
  }

  ExitStatus run() override {
    options_.exploration = exploration();
    const ScenarioFlags::Paths operands(files_.begin(), files_.end());
    if (!scenarios_.takes(operands)) return run_design();
    const ScenarioOverrides overrides{
        judge_.named_profiles(), [this](BenchSettings& settings) { judge_.apply(settings); },
        [this](DesignRequest& request) { design_.apply(request); }, duration()};
    return scenarios_.run(operands, overrides, options_, outputs_);
  }

 private:
  [[nodiscard]] std::optional<Picoseconds> duration() const {
    if (!duration_) return std::nullopt;
    return parse_time(*duration_, {"--for"});
  }

  [[nodiscard]] std::optional<Exploration> exploration() const {
    if (seed_ && !explore_) throw Error({"--seed"}, "has a meaning only with --explore");
    if (!explore_) return std::nullopt;
    const std::int64_t seed = to_integer(seed_.value_or("1")).value_or(-1);
    if (seed < 0) throw Error({"--seed"}, "must be a whole number, such as 7");
    return Exploration{static_cast<std::uint64_t>(seed), replay_scenario};
  }

  ExitStatus run_design() {
    const DesignRequest request = design_.request(files_);
    outputs_.vet(request.files);
    outputs_.vet(gather_design(request).files);
    outputs_.vet(request.file_lists);
    Script script;
    script.duration = duration();

    const std::vector<BenchSettings> settings = judge_.settings("");
    std::deque<Bench> benches;
    std::vector<Bench*> pointers;
    for (const BenchSettings& one : settings) {
      pointers.push_back(&benches.emplace_back(one));
      outputs_.prepare(benches.back(), settings.size() > 1 ? one.profile.name : "");
    }
    simulate(request, script, pointers, options_);
    std::vector<RunResult> runs;
    runs.reserve(benches.size());
    for (Bench& bench : benches) runs.push_back(bench.finish());
    return exit_status_of(outputs_.publish(runs));
  }

  std::vector<std::string> files_;
  std::optional<std::string> duration_;
  bool explore_ = false;
  std::optional<std::string> seed_;
  SimulationOptions options_;
  DesignFlags design_;
  ScenarioFlags scenarios_;
  JudgeFlags judge_;
  Outputs outputs_;
};

}  // namespace

std::unique_ptr<Command> make_run_command() {
  return std::make_unique<RunCommand>();
}

}  // namespace lcdsim
