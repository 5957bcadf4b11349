#pragma once
#include "sim/cosim/run/subject.h"

namespace lcdsim {

/// Adds the `glitch` warning, or says what could not be examined.
void report_glitch(const Subject& subject, const HazardReport& hazards, Bench& bench);

}  // namespace lcdsim
