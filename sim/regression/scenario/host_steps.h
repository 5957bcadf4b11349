#pragma once
#include "sim/regression/scenario/scenario.h"
#include "sim/support/toml_value.h"

namespace lcdsim {

/// Reads the steps that a host gives the bundled master, and adds their commands to the
/// scenario's. `steps` may be null.
void read_host_steps(const TomlValue* steps, Scenario& scenario);

}  // namespace lcdsim
