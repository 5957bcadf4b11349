#pragma once
#include "lcdsim/profile.h"
#include "sim/support/toml_value.h"

namespace lcdsim {

/// Builds a profile from a document and those that it extends, most derived first.
[[nodiscard]] ModuleProfile read_profile(const std::vector<TomlValue>& documents);

}  // namespace lcdsim
