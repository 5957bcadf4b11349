#pragma once
#include "sim/profile/toml_value.h"
#include "sim/scenario/scenario.h"

namespace lcdsim {

/// Reads the steps that drive a user's design. `steps` may be null.
void read_design_steps(const TomlValue* steps, Scenario& scenario);

}  // namespace lcdsim
