#pragma once
#include "sim/regression/scenario/scenario.h"
#include "sim/support/toml_value.h"

namespace lcdsim {

/// Reads the steps that drive a user's design. `steps` may be null.
void read_design_steps(const TomlValue* steps, Scenario& scenario);

}  // namespace lcdsim
