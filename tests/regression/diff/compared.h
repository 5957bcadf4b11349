#pragma once
#include <optional>
#include <string>

#include "sim/judge/profile/catalogue.h"
#include "sim/regression/diff/comparison.h"
#include "tests/harness/bus_script.h"
#include "tests/harness/program.h"

namespace lcdsim::test {

struct Dump {
  Dump(const BusScript& script, std::optional<Frequency> sample_rate = std::nullopt)
      : text(script.vcd()), rate(sample_rate) {}
  std::string text;
  std::optional<Frequency> rate;
};

[[nodiscard]] inline BenchSettings decoding_as(const std::string& module) {
  BenchSettings settings;
  settings.profile = find_profile(module);
  return settings;
}

[[nodiscard]] inline Comparison compare_with(const Dump& golden, const Dump& fresh,
                                             const BenchSettings& settings,
                                             const DiffOptions& options = {}) {
  const Workspace folder;
  return compare_recordings(Recording({folder.write("golden.vcd", golden.text), {}, golden.rate}),
                            Recording({folder.write("new.vcd", fresh.text), {}, fresh.rate}),
                            settings, options);
}

[[nodiscard]] inline Comparison compare_dumps(const Dump& golden, const Dump& fresh,
                                              const Tolerance& tolerance = {}) {
  return compare_with(golden, fresh, decoding_as("jhd659"), {tolerance, true});
}

}  // namespace lcdsim::test
