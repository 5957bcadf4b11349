#pragma once
#include "sim/cosim/trace/instant.h"

namespace lcdsim::trace {

/// The assignment that changed the one bit `pin` at `time`, past any that only pass it on. Unset if
/// the pin did not change then, or the gates do not account for the change.
[[nodiscard]] std::optional<Leg> edge_maker(Equations& equations, const History& history,
                                            const Value& pin, Picoseconds time);

}  // namespace lcdsim::trace
