#pragma once
#include <string>
#include <vector>

#include "sim/cosim/run/subject.h"

namespace lcdsim {

/// The tied inputs that can affect the LCD pins.
[[nodiscard]] std::vector<InputLevel> inputs_that_reach_pins(const Subject& subject);

/// Adds a `coverage` note if no step sets some of them.
void note_still_inputs(const Subject& subject, Bench& bench);

/// Neighbouring bits of one port together, most significant first.
[[nodiscard]] std::vector<std::vector<InputLevel>> runs_of_bits(std::vector<InputLevel> inputs,
                                                                std::size_t longest);
[[nodiscard]] std::string name_of(const std::vector<InputLevel>& run,
                                  const DesignInterface& design);

}  // namespace lcdsim
