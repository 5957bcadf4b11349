#pragma once
#include "sim/judge/bench.h"
#include "sim/judge/profile/catalogue.h"
#include "tests/harness/bus_script.h"

namespace lcdsim::test {

/// Settings for a built-in module, with `rows` expected from the top.
[[nodiscard]] inline BenchSettings settings_for(const std::string& module = "jhd659",
                                                const std::vector<std::string>& rows = {}) {
  BenchSettings settings;
  settings.name = "test";
  settings.profile = find_profile(module);
  for (const std::string& text : rows) {
    settings.rows.push_back({static_cast<int>(settings.rows.size()), text, {}});
  }
  return settings;
}

[[nodiscard]] inline RunResult judged(const BusScript& bus,
                                      const BenchSettings& settings = settings_for()) {
  Bench bench(settings);
  bus.play(bench);
  return bench.finish();
}

}  // namespace lcdsim::test
