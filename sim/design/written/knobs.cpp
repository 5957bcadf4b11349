#include "sim/design/written/knobs.h"

#include <algorithm>
#include <cmath>

#include "sim/support/text.h"

namespace lcdsim::written {
namespace {

bool names_a_frequency(const std::string& names) {
  const std::string plain = replace_all(to_lower(names), "_", "");
  const auto has = [&](std::string_view part) { return contains(plain, part); };
  for (const std::string clock : {"clk", "clock"}) {
    for (const std::string& part : {clock + "period", clock + "rate", clock + "speed", clock + "ns",
                                    " f" + clock, " t" + clock}) {
      if (has(part)) return true;
    }
  }
  return has("freq") || has("hz") || has("perus") || has("perms") || has("persec");
}

/// How unwilling an author would be to change an operand, for its place in `outer`.
int reluctance_within(const Term& outer, std::size_t index, std::optional<Frequency> clock) {
  const Term& operand = outer.operands[index];
  const Number value = operand.value().value_or(0);
  const std::string& sign = outer.name;
  if (outer.kind == Term::Kind::Named) return 1;
  if (sign == "+" || sign == "-")
    return value <= 2 ? 8 : value < outer.value().value_or(0) / 2 ? 2 : 0;
  if (sign == "**" || sign == "<<") return index == 0 ? 24 : 12;
  if (sign != "*" && sign != "/") return 0;
  const bool scales = value == 1e3L || value == 1e6L || value == 1e9L;
  const bool like_clock = clock && (value * 1e3L == clock->hertz || value * 1e6L == clock->hertz ||
                                    value * clock->hertz == 1e9L);
  return (scales ? 6 : 0) + (like_clock ? 3 : 0) + (sign == "/" && index == 1 ? 4 : 0);
}

void gather_knobs(const Term& term, int reluctance, std::optional<Frequency> clock,
                  std::multimap<int, const Term*>& knobs) {
  if (term.literal && !names_a_frequency(term.name)) knobs.emplace(reluctance, &term);
  for (std::size_t index = 0; index < term.operands.size(); ++index) {
    const Term& operand = term.operands[index];
    const bool is_size = term.name == "sized" && index == 1;
    const bool factor = term.name == "*" || term.name == "/";
    if (is_size || (factor && clock && operand.value() == Number{clock->hertz})) continue;
    gather_knobs(operand, reluctance + reluctance_within(term, index, clock), clock, knobs);
  }
}

}  // namespace

std::vector<const Term*> knobs_of(const Term& term, std::optional<Frequency> clock) {
  std::multimap<int, const Term*> ranked;
  gather_knobs(term, 0, clock, ranked);
  std::vector<const Term*> knobs;
  for (const auto& [reluctance, knob] : ranked) {
    const auto same = [spot = knob->spot](const Term* other) { return other->spot == spot; };
    if (std::none_of(knobs.begin(), knobs.end(), same)) knobs.push_back(knob);
  }
  return knobs;
}

std::optional<std::uint64_t> count_reaching(const Term& term, const Term& knob, Number target,
                                            Changes changes) {
  constexpr std::uint64_t kLargestCount = std::uint64_t{1} << 48;
  const std::uint64_t start =
      changes.emplace(knob.spot, knob.literal.value().count()).first->second;
  const auto reaches = [&](std::uint64_t count) {
    changes[knob.spot] = count;
    return term.value(changes).value_or(-1) >= target;
  };
  std::uint64_t enough = start + 1;
  while (enough < kLargestCount && !reaches(enough)) enough += enough - start;
  // A divisor has to shrink.
  if (enough >= kLargestCount) enough = 1;
  if (!reaches(enough)) return std::nullopt;
  for (std::uint64_t short_of = start;
       std::max(enough, short_of) - std::min(enough, short_of) > 1;) {
    const std::uint64_t middle = (enough + short_of) / 2;
    (reaches(middle) ? enough : short_of) = middle;
  }
  return enough;
}

void raise_to(const Term& term, Number target, Changes& changes) {
  if (term.value(changes).value_or(target) >= target) return;
  for (const Term* knob : knobs_of(term, std::nullopt)) {
    if (const auto count = count_reaching(term, *knob, target, changes)) {
      changes[knob->spot] = *count;
      return;
    }
  }
}

}  // namespace lcdsim::written
