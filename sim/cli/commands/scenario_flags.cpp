#include "sim/cli/commands/scenario_flags.h"

#include <algorithm>
#include <thread>

#include "sim/regression/scenario/runner.h"
#include "sim/regression/scenario/selection.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

std::string list_of(const std::vector<Scenario>& scenarios) {
  std::string text;
  for (const Scenario& scenario : scenarios) {
    const std::string about = replace_all(trim(scenario.description), "\n", " ");
    text += printable(title_of(scenario) + (about.empty() ? "" : "\t" + about)) + "\n";
  }
  return text;
}

std::vector<std::filesystem::path> inputs_of(const std::vector<Scenario>& scenarios) {
  std::set<std::filesystem::path> inputs;
  for (const Scenario& scenario : scenarios) {
    inputs.insert(scenario.design.place.source);
    inputs.insert(scenario.design.files.begin(), scenario.design.files.end());
    if (scenario.golden) inputs.insert(*scenario.golden);
  }
  return {inputs.begin(), inputs.end()};
}

}  // namespace

Flags ScenarioFlags::flags() {
  return {
      {"--list-scenarios", "", "Print the runs that the scenarios ask for, and stop", &list_},
      {"--filter", "PATTERN", "Keep the scenario runs whose name holds or matches this", &filters_},
      {"--shard", "K/N", "Keep every Nth scenario run, starting with the Kth", &shard_},
      {"--jobs", "N", "Scenario runs at once. Default: one for each core", &jobs_},
      {"--update-golden", "", "Rewrite the scenarios' golden waveforms", &update_golden_},
  };
}

bool ScenarioFlags::takes(const Paths& operands) const {
  const auto other = std::find_if_not(operands.begin(), operands.end(), names_scenarios);
  const bool some = std::any_of(operands.begin(), operands.end(), names_scenarios);
  if (some && other != operands.end()) {
    throw Error({*other}, "is no scenario; give either scenarios or a design's files");
  }
  if (!some && (list_ || !filters_.empty() || shard_ || update_golden_)) {
    throw Error("--list-scenarios, --filter, --shard and --update-golden need scenarios");
  }
  return some;
}

std::size_t ScenarioFlags::jobs() const {
  constexpr std::int64_t kMostJobs = 1024;
  if (!jobs_) return std::max(1U, std::thread::hardware_concurrency());
  const std::int64_t count = to_integer(*jobs_).value_or(0);
  if (count < 1 || count > kMostJobs) throw Error({"--jobs"}, "must be a number from 1 to 1024");
  return count;
}

std::vector<Scenario> ScenarioFlags::load(const Paths& operands,
                                          const ScenarioOverrides& overrides) const {
  std::vector<Scenario> scenarios = load_scenarios(operands, overrides);
  if (!filters_.empty()) scenarios = filter_scenarios(std::move(scenarios), filters_);
  if (shard_) scenarios = shard_scenarios(std::move(scenarios), *shard_);
  return scenarios;
}

bool ScenarioFlags::list(const std::vector<Scenario>& scenarios) const {
  if (list_) print(list_of(scenarios));
  return list_;
}

std::vector<RunResult> ScenarioFlags::run(const std::vector<Scenario>& scenarios,
                                          const SimulationOptions& simulation,
                                          const Outputs& outputs) const {
  outputs.vet(inputs_of(scenarios));
  const auto prepare = [&](Bench& bench, const std::string& label) {
    outputs.prepare(bench, label);
  };
  return run_scenarios(scenarios,
                       {simulation.on_start ? 1 : jobs(), update_golden_, simulation, prepare});
}

void ScenarioFlags::refuse_all_but_choice() const {
  if (list_ || update_golden_) throw Error("--list-scenarios and --update-golden are only for run");
}

}  // namespace lcdsim
