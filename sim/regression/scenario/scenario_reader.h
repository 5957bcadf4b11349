#pragma once
#include <functional>

#include "sim/regression/scenario/bundled_master.h"
#include "sim/regression/scenario/scenario.h"

namespace lcdsim {

/// What the command line says in place of the file.
struct ScenarioOverrides {
  std::vector<ModuleProfile> modules;
  std::function<void(BenchSettings&)> settings = [](BenchSettings&) {};
  DesignOverride design = [](DesignRequest&) {};
  std::optional<Picoseconds> duration;
};

/// The runs that a document asks for. Its paths count from `folder`; `name` is its default name.
[[nodiscard]] std::vector<Scenario> read_scenarios(const TomlValue& document,
                                                   const std::string& name,
                                                   const std::filesystem::path& folder,
                                                   const ScenarioOverrides& overrides = {});

}  // namespace lcdsim
