#pragma once
#include "tests/capture/planted/plan.h"

// What happens to the wires that the host's firmware has no part in.

namespace lcdsim::test {

/// Gives the host the faulty cable of the plan, if it has one. Returns the lines concerned.
std::set<std::string> damage_cable(const Plan& plan, Dice& dice, Host& host);

/// Takes the host up to its first function set. Returns a time since which all has been quiet.
Picoseconds come_out_of_reset(const Plan& plan, Dice& dice, Host& host);

/// A spike or a burst now, or echoes from now on.
void add_noise(const Plan& plan, Dice& dice, Host& host);

}  // namespace lcdsim::test
