#include "sim/cli/commands/run_flags.h"

#include <deque>

#include "sim/design/project/gather.h"
#include "sim/regression/scenario/scenario_draft.h"
#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim {

Flags RunFlags::flags() {
  const Flags own{
      {"files", "FILE",
       "A design's sources, project file or folder; or scenarios and folders of them", &files_},
      {"--for", "TIME", "How long to run. Default: until the screen settles", &duration_},
      {"--explore", "", "Move the inputs and the reset in search of a fault", &explore_},
      {"--seed", "N", "Chooses what --explore tries. Default: 1", &seed_},
      {"--no-skip", "", "Evaluate every cycle, even where only timers move", &options_.every_cycle},
      {"--lint", "", "Show the simulator's warnings about the source", &options_.show_lint},
      {"--design-output", "", "Show what the design prints", &options_.show_output},
      {"--wave-internals", "", "Add the design's own signals to --wave", &options_.trace_internals},
  };
  return own + design_.flags() + scenarios.flags() + judge_.flags() + outputs.flags();
}

SimulationOptions RunFlags::options() const {
  if (seed_ && !explore_) throw Error({"--seed"}, "has a meaning only with --explore");
  SimulationOptions options = options_;
  if (!explore_) return options;
  const std::int64_t seed = to_integer(seed_.value_or("1")).value_or(-1);
  if (seed < 0) throw Error({"--seed"}, "must be a whole number, such as 7");
  options.exploration = Exploration{static_cast<std::uint64_t>(seed), replay_scenario};
  return options;
}

std::optional<Picoseconds> RunFlags::given_duration() const {
  if (!duration_) return std::nullopt;
  return parse_time(*duration_, {"--for"});
}

std::vector<Scenario> RunFlags::load_scenarios(std::optional<Picoseconds> duration) const {
  const ScenarioOverrides overrides{judge_.named_profiles(),
                                    [this](BenchSettings& settings) { judge_.apply(settings); },
                                    [this](DesignRequest& request) { design_.apply(request); },
                                    duration ? duration : given_duration()};
  return scenarios.load(operands(), overrides);
}

std::vector<RunResult> RunFlags::run_design(const SimulationOptions& options,
                                            const Outputs& written,
                                            std::optional<Picoseconds> duration) const {
  const DesignRequest request = design_.request(files_);
  outputs.vet(request.files);
  outputs.vet(gather_design(request).files);
  outputs.vet(request.file_lists);
  Script script;
  script.duration = duration ? duration : given_duration();

  const std::vector<BenchSettings> settings = judge_.settings("");
  std::deque<Bench> benches;
  std::vector<Bench*> pointers;
  for (const BenchSettings& one : settings) {
    pointers.push_back(&benches.emplace_back(one));
    written.prepare(benches.back(), settings.size() > 1 ? one.profile.name : "");
  }
  simulate(request, script, pointers, options);
  std::vector<RunResult> runs;
  runs.reserve(benches.size());
  for (Bench& bench : benches) runs.push_back(bench.finish());
  return runs;
}

}  // namespace lcdsim
