#include "sim/cosim/explore/explore.h"

#include <algorithm>

#include "sim/cosim/explore/search.h"
#include "sim/cosim/run/still_inputs.h"
#include "sim/cosim/structure/structure_checks.h"
#include "sim/support/cleanup.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

std::vector<InputLevel> free_inputs(const Subject& subject, const DesignRequest& request) {
  std::vector<InputLevel> inputs = inputs_that_reach_pins(subject);
  for (const Assignment& tie : request.ties) {
    for (const SignalBit held : subject.design->select(tie.name, tie.place)) {
      const auto is_held = [&](const InputLevel& input) { return same_bit(input.bit, held); };
      inputs.erase(std::remove_if(inputs.begin(), inputs.end(), is_held), inputs.end());
    }
  }
  return inputs;
}

void note_search(const TrialGround& ground, const SearchResult& result, std::uint64_t seed,
                 Bench& bench) {
  std::vector<std::string> names;
  std::vector<std::string> unmoved;
  for (std::size_t lever = 0; lever < ground.levers.size(); ++lever) {
    (result.levers_moved.count(lever) > 0 ? names : unmoved).push_back(ground.levers[lever].name);
  }
  const bool faulty = result.example && result.example->outcome.fault;
  bench.note({faulty ? Setup::ExploredToFault : Setup::ExploredClean,
              {count_of(result.runs, "run"), std::to_string(seed), join(names, ", ")}});
  if (faulty) return;
  if (!unmoved.empty())
    bench.add({Rule::Coverage, Cause::InputsUnmoved, Severity::Note, {}, {join(unmoved, ", ")}});
  const TrialOutcome& reached = result.reached;
  bench.note({Setup::ExploreReached,
              {count_of(reached.transfer_kinds.size(), "kind"),
               std::to_string(reached.transfer_kinds.size() - result.kinds_when_still),
               count_of(reached.states.size(), "state"), count_of(reached.screens.size(), "screen"),
               count_of(reached.resets, "moment"), std::to_string(reached.resets_within_byte)}});
}

/// The design's own steps, then the example's, ending soon after its fault.
Script script_of(const TrialGround& ground, const Example& example) {
  Script script;
  for (const BoundStep& own : ground.subject.script->steps) script.steps.push_back(own.step);
  const std::vector<Step> moves = steps_of(example.stimulus, ground.levers, ResetMarks::Without);
  script.steps.insert(script.steps.end(), moves.begin(), moves.end());
  const std::optional<Fault>& fault = example.outcome.fault;
  if (!fault) return script;
  // Each wait may last up to a cycle longer than it says.
  const Baseline& baseline = ground.baseline;
  const Picoseconds steps_end = baseline.origin + end_of(example.stimulus) +
                                baseline.cycle * static_cast<std::int64_t>(moves.size() + 1);
  const Picoseconds aftermath =
      std::max<Picoseconds>(std::chrono::milliseconds{2}, 20 * baseline.cycle);
  script.duration = fault->unrecovered ? std::max(fault->at, steps_end)
                                       : std::chrono::ceil<std::chrono::milliseconds>(
                                             std::max(fault->at + aftermath, steps_end));
  return script;
}

}  // namespace

void explore_design(const Subject& subject, const DesignRequest& request, Bench& bench,
                    const SimulationOptions& options) {
  const Interruptible interruptible;
  const Exploration& exploration = options.exploration.value();
  TrialGround ground{
      subject, bench.settings(), find_levers(subject, free_inputs(subject, request)), {}};
  if (!ground.levers.empty()) ground.baseline = find_baseline(subject, bench.settings());
  if (ground.levers.empty() || ground.baseline.fails) {
    judge_design_and_structure(subject, {&bench}, options);
    bench.note({ground.levers.empty() ? Setup::ExploredNothing : Setup::ExploreSkipped});
    return;
  }
  const SearchResult result = search_for_fault(ground, exploration.seed, options.show_progress);
  if (!result.example) {
    judge_design_and_structure(subject, {&bench}, options);
    note_search(ground, result, exploration.seed, bench);
    return;
  }

  const TrialOutcome& outcome = result.example->outcome;
  const Script script = script_of(ground, *result.example);
  const BoundScript bound = bind_script(script, *subject.design, *subject.wiring);
  Subject replayed = subject;
  replayed.script = &bound;
  replayed.duration = script.duration;
  replayed.ends_at_fault = outcome.fault.has_value();
  for (const Rule rule : outcome.excused) {
    if (!outcome.fault || rule != outcome.fault->rule) bench.waive(rule);
  }
  judge_design_and_structure(replayed, {&bench}, options);
  note_search(ground, result, exploration.seed, bench);
  if (outcome.fault) bench.drop_expectations();
  if (outcome.fault && outcome.fault->unrecovered) bench.add(*outcome.fault->unrecovered);
  bench.set_replay(
      exploration.write_replay({request, *subject.design, *subject.wiring, script, bench.settings(),
                                outcome.fault ? outcome.fault->rows : std::vector<std::string>{}}));
}

}  // namespace lcdsim
