#pragma once
#include "sim/cosim/simulate.h"
#include "sim/output/outputs.h"
#include "sim/regression/scenario/scenario_reader.h"

namespace lcdsim {

/// The half of `run` and `fix` that takes scenarios.
class ScenarioFlags {
 public:
  using Paths = std::vector<std::filesystem::path>;

  [[nodiscard]] Flags flags();

  /// Whether the operands are scenarios. Error if only some are, or none while a flag needs them.
  [[nodiscard]] bool takes(const Paths& operands) const;
  /// Those that the flags choose.
  [[nodiscard]] std::vector<Scenario> load(const Paths& operands,
                                           const ScenarioOverrides& overrides) const;
  /// Prints them, if that is all that was asked.
  [[nodiscard]] bool list(const std::vector<Scenario>& scenarios) const;
  /// With `on_start` among the options, they are run one at a time.
  [[nodiscard]] std::vector<RunResult> run(const std::vector<Scenario>& scenarios,
                                           const SimulationOptions& simulation,
                                           const Outputs& outputs) const;
  /// Error if a flag asks for more than to choose scenarios and run them.
  void refuse_all_but_choice() const;

 private:
  [[nodiscard]] std::size_t jobs() const;

  bool list_ = false;
  std::vector<std::string> filters_;
  std::optional<std::string> shard_;
  std::optional<std::string> jobs_;
  bool update_golden_ = false;
};

}  // namespace lcdsim
