#pragma once
#include "sim/design/vhdl/outline.h"

namespace lcdsim::vhdl {

// Synthesis ignores delays and sensitivity lists, so they must not decide a verdict.

/// Leaves out `after` clauses, but for those that make a waveform or a clock. Returns where the
/// first was.
std::optional<Place> drop_delays(Outline& outline);

/// Makes each process with no clock edge wake on all the signals that it only reads.
void complete_sensitivity_lists(Outline& outline);

}  // namespace lcdsim::vhdl
