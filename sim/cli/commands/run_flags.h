#pragma once
#include "sim/cli/commands/design_flags.h"
#include "sim/cli/commands/scenario_flags.h"
#include "sim/judge/judge_flags.h"

namespace lcdsim {

/// What `run` and `fix` both take: a design or scenarios, and how to run, judge and report them.
class RunFlags {
 public:
  [[nodiscard]] Flags flags();

  /// As the flags ask.
  [[nodiscard]] SimulationOptions options() const;
  [[nodiscard]] bool has_scenarios() const { return scenarios.takes(operands()); }
  /// The scenario runs that are chosen. A duration overrides that of the flags.
  [[nodiscard]] std::vector<Scenario> load_scenarios(
      std::optional<Picoseconds> duration = {}) const;
  /// One for each module. `written` gets the outputs that are made during a run.
  [[nodiscard]] std::vector<RunResult> run_design(const SimulationOptions& options,
                                                  const Outputs& written,
                                                  std::optional<Picoseconds> duration = {}) const;

  ScenarioFlags scenarios;
  Outputs outputs;

 private:
  [[nodiscard]] ScenarioFlags::Paths operands() const { return {files_.begin(), files_.end()}; }
  [[nodiscard]] std::optional<Picoseconds> given_duration() const;

  std::vector<std::string> files_;
  std::optional<std::string> duration_;
  bool explore_ = false;
  std::optional<std::string> seed_;
  SimulationOptions options_;
  DesignFlags design_;
  JudgeFlags judge_;
};

}  // namespace lcdsim
