#pragma once
#include <functional>

#include "sim/regression/scenario/scenario.h"
#include "sim/support/toml_value.h"

namespace lcdsim {

/// Applies what the command line says of the design.
using DesignOverride = std::function<void(DesignRequest&)>;

/// Makes the scenario's design `lcd_master`, set for its module as `master` (which may be null)
/// says, and starts its commands with the initialisation that the sheets ask for.
void use_bundled_master(const TomlValue* master, const DesignOverride& override_design,
                        const std::filesystem::path& folder, Scenario& scenario);

}  // namespace lcdsim
