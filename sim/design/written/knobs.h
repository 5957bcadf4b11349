#pragma once
#include "lcdsim/time.h"
#include "sim/design/written/term.h"

namespace lcdsim::written {

/// The literals by which an author would change `term`, likeliest first. One that states a
/// frequency or a clock's period is never among them.
[[nodiscard]] std::vector<const Term*> knobs_of(const Term& term, std::optional<Frequency> clock);

/// The nearest count for `knob` at which `term` is `target` or more. Unset if there is none.
[[nodiscard]] std::optional<std::uint64_t> count_reaching(const Term& term, const Term& knob,
                                                          Number target, Changes changes);

/// Turns the first knob that can bring `term` to `target`, unless it is there already.
void raise_to(const Term& term, Number target, Changes& changes);

}  // namespace lcdsim::written
