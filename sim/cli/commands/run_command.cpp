#include "sim/cli/commands/commands.h"
#include "sim/cli/commands/run_flags.h"

namespace lcdsim {
namespace {

class RunCommand : public Command {
 public:
  [[nodiscard]] std::string name() const override { return "run"; }
  [[nodiscard]] std::string summary() const override {
    return "Simulate a design or scenarios against a module, and judge them";
  }

  [[nodiscard]] Flags flags() override { return job_.flags(); }

  ExitStatus run() override {
    const SimulationOptions options = job_.options();
    const Outputs& outputs = job_.outputs;
    if (!job_.has_scenarios())
      return exit_status_of(outputs.publish(job_.run_design(options, outputs)));
    const std::vector<Scenario> scenarios = job_.load_scenarios();
    if (job_.scenarios.list(scenarios)) return ExitStatus::Pass;
    const std::vector<RunResult> runs = job_.scenarios.run(scenarios, options, outputs);
    return exit_status_of(outputs.publish(runs, runs.size() > 1));
  }

 private:
  RunFlags job_;
};

}  // namespace

std::unique_ptr<Command> make_run_command() {
  return std::make_unique<RunCommand>();
}

}  // namespace lcdsim
