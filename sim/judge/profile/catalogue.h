#pragma once
#include <filesystem>
#include <string>
#include <vector>

#include "lcdsim/profile.h"
#include "sim/support/error.h"

namespace lcdsim {

inline constexpr const char* kDefaultModule = "jhd659";

/// The five modules that `all` stands for.
[[nodiscard]] std::vector<std::string> module_names();
/// Those, then the chip profiles.
[[nodiscard]] std::vector<std::string> built_in_names();

/// A built-in name or a TOML file, which is looked for from `folder`. `place` is where it was
/// named.
[[nodiscard]] ModuleProfile find_profile(const std::string& name, const Place& place = {},
                                         const std::filesystem::path& folder = {});

/// The same, and `all` gives five.
[[nodiscard]] std::vector<ModuleProfile> find_profiles(const std::string& name, const Place& place,
                                                       const std::filesystem::path& folder = {});

}  // namespace lcdsim
