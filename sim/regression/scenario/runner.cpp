#include "sim/regression/scenario/runner.h"

#include <fmt/format.h>

#include <atomic>
#include <future>
#include <map>

#include "sim/regression/diff/golden.h"
#include "sim/regression/scenario/scoreboard.h"
#include "sim/regression/scenario/selection.h"
#include "sim/support/cleanup.h"
#include "sim/support/progress.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

void refuse_shared_goldens(const std::vector<Scenario>& scenarios) {
  std::map<std::filesystem::path, const Scenario*> owners;
  for (const Scenario& scenario : scenarios) {
    if (!scenario.golden) continue;
    const auto [owner, first] =
        owners.emplace(std::filesystem::weakly_canonical(*scenario.golden), &scenario);
    if (first) continue;
    throw Error(scenario.design.place,
                fmt::format("{} and {} would both write {}", quote(title_of(*owner->second)),
                            quote(title_of(scenario)), quote(scenario.golden->string())));
  }
  if (owners.empty())
    throw Error({"--update-golden"}, "none of these scenarios has a 'golden' key");
}

RunResult run_one(const Scenario& scenario, const RunnerOptions& options, bool alone) {
  Bench bench(scenario.settings);
  if (options.prepare) options.prepare(bench, alone ? "" : title_of(scenario));
  Scoreboard scoreboard(scenario, bench);
  std::optional<Golden> golden;
  if (scenario.golden) golden.emplace(bench, *scenario.golden);

  SimulationOptions simulation = options.simulation;
  simulation.show_progress = alone;
  simulation.has_golden = golden.has_value();
  simulation.on_mark = [&](Bench&, const Mark& mark, Picoseconds, std::uint64_t value) {
    scoreboard.reach(mark, value);
  };
  simulate(scenario.design, scenario.script, {&bench}, simulation);
  if (bench.interrupted() || bench.is_replay()) return bench.finish();

  scoreboard.finish();
  if (golden && options.update_golden) golden->update();
  if (golden && !options.update_golden) golden->compare();
  return bench.finish();
}

}  // namespace

std::vector<RunResult> run_scenarios(const std::vector<Scenario>& scenarios,
                                     const RunnerOptions& options) {
  if (options.update_golden && options.simulation.exploration) {
    throw Error({"--update-golden"}, "cannot be given with --explore");
  }
  if (options.update_golden) refuse_shared_goldens(scenarios);
  // Ctrl-C keeps the verdicts so far, even while every thread is building.
  std::optional<Interruptible> interruptible;
  if (scenarios.size() > 1) interruptible.emplace();
  std::vector<RunResult> results(scenarios.size());
  std::vector<std::exception_ptr> errors(scenarios.size());
  std::atomic<std::size_t> next = 0;
  std::atomic<std::size_t> done = 0;
  const auto work = [&] {
    for (std::size_t index = next++; index < scenarios.size(); index = next++) {
      try {
        results[index] = run_one(scenarios[index], options, scenarios.size() == 1);
      } catch (...) {
        errors[index] = std::current_exception();
        next = scenarios.size();
      }
      ++done;
    }
  };
  std::vector<std::future<void>> workers(std::min(options.jobs, scenarios.size()));
  for (std::future<void>& worker : workers) worker = std::async(std::launch::async, work);

  Progress progress("scenarios");
  for (const std::future<void>& worker : workers) {
    while (worker.wait_for(std::chrono::milliseconds{100}) != std::future_status::ready) {
      if (scenarios.size() > 1)
        progress.show(fmt::format("{} of {}", done.load(), scenarios.size()));
    }
  }
  for (const std::exception_ptr& error : errors) {
    if (error) std::rethrow_exception(error);
  }
  return results;
}

}  // namespace lcdsim
