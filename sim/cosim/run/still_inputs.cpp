#include "sim/cosim/run/still_inputs.h"

#include <algorithm>

#include "sim/support/text.h"

namespace lcdsim {

std::vector<InputLevel> inputs_that_reach_pins(const Subject& subject) {
  std::vector<InputLevel> inputs;
  for (const InputLevel& tie : subject.wiring->ties) {
    if (!subject.wiring->use_of(tie.bit).unused) inputs.push_back(tie);
  }
  return inputs;
}

void note_still_inputs(const Subject& subject, Bench& bench) {
  std::set<std::pair<std::size_t, int>> driven;
  for (const BoundStep& step : subject.script->steps) {
    for (const InputLevel& input : step.inputs) driven.emplace(input.bit.signal, input.bit.offset);
  }
  std::vector<InputLevel> still;
  for (const InputLevel& input : inputs_that_reach_pins(subject)) {
    if (driven.count({input.bit.signal, input.bit.offset}) == 0) still.push_back(input);
  }
  std::vector<std::string> names;
  for (const auto& run : runs_of_bits(still, SIZE_MAX))
    names.push_back(name_of(run, *subject.design));
  if (names.empty()) return;
  bench.add(
      {Rule::Coverage, Cause::InputsUnmoved, Severity::Note, Picoseconds{}, {join(names, ", ")}});
}

std::vector<std::vector<InputLevel>> runs_of_bits(std::vector<InputLevel> inputs,
                                                  std::size_t longest) {
  std::sort(inputs.begin(), inputs.end(), [](const InputLevel& a, const InputLevel& b) {
    return std::pair(a.bit.signal, -a.bit.offset) < std::pair(b.bit.signal, -b.bit.offset);
  });
  std::vector<std::vector<InputLevel>> runs;
  for (const InputLevel& input : inputs) {
    const bool continues =
        !runs.empty() && runs.back().size() < longest &&
        same_bit(runs.back().back().bit, {input.bit.signal, input.bit.offset + 1});
    (continues ? runs.back() : runs.emplace_back()).push_back(input);
  }
  return runs;
}

std::string name_of(const std::vector<InputLevel>& run, const DesignInterface& design) {
  std::vector<SignalBit> bits;
  bits.reserve(run.size());
  for (const InputLevel& input : run) bits.push_back(input.bit);
  return design.name_of(bits);
}

}  // namespace lcdsim
