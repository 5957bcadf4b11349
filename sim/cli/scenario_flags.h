#pragma once
#include "sim/cli/judge_flags.h"
#include "sim/cli/outputs.h"
#include "sim/cosim/simulate.h"

namespace lcdsim {

/// The half of `run` that takes scenarios.
class ScenarioFlags {
 public:
  /// What the other flags of `run` gave.
  struct Job {
    const JudgeFlags& judge;
    const Outputs& outputs;
    DesignRequest request;  ///< Its files are the operands.
    std::optional<Picoseconds> duration;
    std::optional<Kernel> kernel;
    SimulationOptions simulation;
  };

  [[nodiscard]] Flags flags();

  /// Whether the operands are scenarios. Error if only some are, or none while a flag needs them.
  [[nodiscard]] bool takes(const std::vector<std::filesystem::path>& operands) const;
  [[nodiscard]] ExitStatus run(const Job& job) const;

 private:
  [[nodiscard]] std::size_t jobs() const;

  bool list_ = false;
  std::vector<std::string> filters_;
  std::optional<std::string> shard_;
  std::optional<std::string> jobs_;
  bool update_golden_ = false;
};

}  // namespace lcdsim
