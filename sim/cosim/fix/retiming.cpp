#include "sim/cosim/fix/retiming.h"

#include <algorithm>
#include <cmath>

namespace lcdsim::fix {
namespace {

/// More than this are no longer a few registers: 450 ns at 500 MHz take 225.
constexpr int kLongestDelay = 256;

}  // namespace

void PulseRoom::add(const RunResult& run, Picoseconds shortest_gap) {
  gap_ = std::min(gap_, shortest_gap);
  width_ = std::min(width_, run.margins[index_of(Rule::EnableWidth)].worst.value_or(kPlenty));
  for (std::size_t index = 0; index < kPulseRules; ++index) {
    if (run.settings.waives(rule_at(index))) continue;
    const Margin& margin = run.margins[index];
    const Picoseconds needed = margin.limit + run.settings.margin;
    needed_[index] = std::max(needed_[index], needed);
    const bool measured = margin.worst && *margin.worst >= Picoseconds{};
    if (measured) slack_[index] = std::min(slack_[index], *margin.worst - needed);
  }
  for (const Finding& finding : run.findings) {
    if (finding.cause != Cause::ChangedWhileEnabled || !finding.pulse || !finding.measured)
      continue;
    const Picoseconds late = finding.pulse->fall + *finding.measured - finding.pulse->rise;
    lateness_ = std::max(lateness_, std::optional(late));
  }
}

std::optional<Retiming> PulseRoom::complete(Retiming plan, Picoseconds cycle,
                                            Picoseconds spare) const {
  const auto needed = [&](Rule rule) { return needed_[index_of(rule)] + spare; };
  const auto slack = [&](Rule rule) { return slack_[index_of(rule)] - spare; };
  const Picoseconds early = plan.on_falling_edge ? cycle / 2 : Picoseconds{};
  const auto cycles_for = [&](Picoseconds delay) {
    const double cycles =
        static_cast<double>((delay + early).count()) / static_cast<double>(cycle.count());
    return static_cast<int>(std::clamp(std::ceil(cycles - 1e-3), 1.0, 1e6));
  };
  const auto delay_of = [&](int cycles) { return cycles * cycle - early; };

  Picoseconds rise = -slack(Rule::AddressSetup);
  if (plan.holds_control || lateness_) {
    rise = needed(Rule::AddressSetup) + lateness_.value_or(Picoseconds{}) +
           (plan.holds_control ? cycle : Picoseconds{});
  }
  plan.rise = cycles_for(rise);
  Picoseconds data_shortfall = -slack(Rule::DataSetup);
  if (plan.holds_data)
    data_shortfall = cycle + std::max(data_shortfall, needed(Rule::DataSetup) - width_);
  const auto least_fall = [&] {
    return cycles_for(std::max(delay_of(plan.rise) - slack(Rule::EnableWidth), data_shortfall));
  };
  if (least_fall() > plan.rise)
    plan.rise = std::max(plan.rise, 2);  // A stretch is made of taps alone.

  const auto room = [&](bool held, Rule rule) {
    return held ? gap_ + cycle - needed(rule) : slack(rule);
  };
  const Picoseconds latest =
      std::min(room(plan.holds_control, Rule::AddressHold), room(plan.holds_data, Rule::DataHold));
  plan.fall = delay_of(plan.rise) <= latest ? std::max(least_fall(), plan.rise) : least_fall();
  const bool possible = delay_of(plan.fall) <= latest && (plan.fall - plan.rise) * cycle < gap_;
  return possible && std::max(plan.rise, plan.fall) <= kLongestDelay ? std::optional(plan)
                                                                     : std::nullopt;
}

std::vector<Retiming> PulseRoom::retimings(Picoseconds cycle, Picoseconds spare) const {
  std::vector<Retiming> plans;
  for (const bool data : {false, true}) {
    for (const bool control : {false, true}) {
      std::optional<Retiming> plan = complete({1, 1, false, control, data}, cycle, spare);
      if (!plan) plan = complete({1, 1, true, control, data}, cycle, spare);
      if (plan) plans.push_back(*plan);
    }
  }
  return plans;
}

}  // namespace lcdsim::fix
