#pragma once
#include <functional>

#include "sim/regression/scenario/scenario.h"
#include "sim/support/toml_value.h"

namespace lcdsim {

/// One kind of step: the key that names it, the other keys that it takes, and what it adds.
struct StepKind {
  std::string key;
  std::vector<std::string> options;
  std::function<void(const TomlValue& action, const TomlValue& step)> add;
};
using StepKinds = std::vector<StepKind>;

inline constexpr Picoseconds kStepTimeout = std::chrono::seconds{2};
inline constexpr std::size_t kMostSteps = 100'000;

/// Appends to a scenario's script and checks.
class StepList {
 public:
  explicit StepList(Scenario& scenario) : scenario_(scenario) {}

  void add(Step step);
  /// Has `check` judged at this point of the script, with the value of `port` if one is named.
  void add(Check check, const std::string& port = "");

  /// Reads `steps`, which may be null: those of `kinds`, and those that every scenario has.
  /// `before_common` runs ahead of each of the latter.
  void read(const TomlValue* steps, StepKinds kinds,
            const std::function<void(const Place&)>& before_common);

 private:
  Scenario& scenario_;
};

/// A list from the top row down, or a table by row number.
[[nodiscard]] std::vector<RowExpectation> read_rows(const TomlValue& rows);

/// `{NAME = value, ...}`
[[nodiscard]] std::vector<Assignment> read_assignments(const TomlValue& table);

}  // namespace lcdsim
