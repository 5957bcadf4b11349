#include "sim/cosim/explore/stimulus.h"

#include <algorithm>

#include "sim/cosim/run/still_inputs.h"

namespace lcdsim {

std::vector<Lever> find_levers(const Subject& subject, const std::vector<InputLevel>& inputs) {
  constexpr std::size_t kWidestLever = 32;
  std::vector<Lever> levers;
  for (const std::vector<InputLevel>& run : runs_of_bits(inputs, kWidestLever)) {
    Lever& lever = levers.emplace_back();
    lever.name = name_of(run, *subject.design);
    lever.width = static_cast<int>(run.size());
    for (const InputLevel& input : run)
      lever.rest = lever.rest << 1 | (input.level == Level::Low ? 0 : 1);
  }
  for (const ResetInput& reset : subject.wiring->resets) {
    levers.push_back({subject.design->name_of({reset.bit}), 1, reset.active_high ? 0U : 1U, true});
  }
  return levers;
}

Picoseconds end_of(const Stimulus& stimulus) {
  Picoseconds end{};
  for (const Move& move : stimulus) end = std::max(end, move.end());
  return end;
}

std::vector<Step> steps_of(const Stimulus& stimulus, const std::vector<Lever>& levers,
                           ResetMarks marks) {
  struct Change {
    Picoseconds at;
    const Move* move;
    bool begins;
  };
  std::vector<Change> changes;
  for (const Move& move : stimulus) {
    changes.push_back({move.at, &move, true});
    if (move.hold) changes.push_back({move.end(), &move, false});
  }
  std::stable_sort(changes.begin(), changes.end(),
                   [](const Change& a, const Change& b) { return a.at < b.at; });

  const Place place{"--explore"};
  std::vector<std::uint64_t> resting;
  resting.reserve(levers.size());
  for (const Lever& lever : levers) resting.push_back(lever.rest);
  std::vector<Step> steps;
  Picoseconds now{};
  for (const auto& [at, move, begins] : changes) {
    if (at > now) steps.push_back({WaitTime{at - now}, place});
    now = at;
    const Lever& lever = levers[move->lever];
    if (!move->hold) resting[move->lever] = move->value;
    const std::uint64_t value = begins ? move->value : resting[move->lever];
    if (lever.is_reset && marks == ResetMarks::With) {
      steps.push_back({Mark{begins ? kResetBegins : kResetEnds, ""}, place});
    }
    steps.push_back({SetInputs{{{lever.name, std::to_string(value), place}}}, place});
  }
  return steps;
}

}  // namespace lcdsim
