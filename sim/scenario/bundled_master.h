#pragma once
#include "sim/profile/toml_value.h"
#include "sim/scenario/scenario.h"

namespace lcdsim {

/// What the command line says in place of `[master]` or `[design]`.
struct DesignOverrides {
  std::vector<ClockChoice> clocks;
  std::vector<Assignment> parameters;
};

/// Makes the scenario's design `lcd_master`, set for its module as `master` (which may be null)
/// says, and starts its commands with the initialisation that the sheets ask for.
void use_bundled_master(const TomlValue* master, const DesignOverrides& overrides,
                        const std::filesystem::path& folder, Scenario& scenario);

/// Replaces those of `values` that `overrides` names, and adds the rest.
void override_assignments(std::vector<Assignment>& values,
                          const std::vector<Assignment>& overrides);

}  // namespace lcdsim
