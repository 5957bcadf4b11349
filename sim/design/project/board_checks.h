#pragma once
#include "sim/design/ports/interface.h"
#include "sim/design/sources/project_facts.h"
#include "sim/judge/bench.h"
#include "sim/pins/pin_map.h"

namespace lcdsim {

/// Gives the bench the lowest I/O voltage that the constraints give an LCD pin, unless the user
/// gave one.
void take_constrained_volts(const ProjectFacts& facts, const DesignInterface& design,
                            const PinMap& pins, Bench& bench);

/// Adds the `pinout` warnings, once the run has shown which data lines are in use.
void check_pinout(const ProjectFacts& facts, const DesignInterface& design, const PinMap& pins,
                  Bench& bench);

}  // namespace lcdsim
