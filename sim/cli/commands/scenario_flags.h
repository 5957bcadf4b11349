#pragma once
#include "sim/cosim/simulate.h"
#include "sim/output/outputs.h"
#include "sim/regression/scenario/scenario_reader.h"

namespace lcdsim {

/// The half of `run` that takes scenarios.
class ScenarioFlags {
 public:
  using Paths = std::vector<std::filesystem::path>;

  [[nodiscard]] Flags flags();

  /// Whether the operands are scenarios. Error if only some are, or none while a flag needs them.
  [[nodiscard]] bool takes(const Paths& operands) const;
  [[nodiscard]] ExitStatus run(const Paths& operands, const ScenarioOverrides& overrides,
                               const SimulationOptions& simulation, const Outputs& outputs) const;

 private:
  [[nodiscard]] std::size_t jobs() const;

  bool list_ = false;
  std::vector<std::string> filters_;
  std::optional<std::string> shard_;
  std::optional<std::string> jobs_;
  bool update_golden_ = false;
};

}  // namespace lcdsim
