#pragma once
#include "sim/regression/scenario/scenario_reader.h"

namespace lcdsim {

/// Whether an operand of `run` is a scenario file or a folder of them.
[[nodiscard]] bool names_scenarios(const std::filesystem::path& operand);

/// The runs of these files, and of the scenario files under these folders in order of their paths.
[[nodiscard]] std::vector<Scenario> load_scenarios(
    const std::vector<std::filesystem::path>& operands, const ScenarioOverrides& overrides);

/// Keeps the runs whose title holds, or matches, one of the patterns. Error if none does.
[[nodiscard]] std::vector<Scenario> filter_scenarios(std::vector<Scenario> scenarios,
                                                     const std::vector<std::string>& patterns);

/// `shard` is "K/N". Error if it is empty.
[[nodiscard]] std::vector<Scenario> shard_scenarios(std::vector<Scenario> scenarios,
                                                    const std::string& shard);

/// "hello[bus_width=4] on jhd659"
[[nodiscard]] std::string title_of(const Scenario& scenario);

}  // namespace lcdsim
