#include "sim/regression/scenario/step_list.h"

#include <fmt/format.h>

#include "sim/support/text.h"

namespace lcdsim {
namespace {

constexpr int kMostRows = 4;

const StepKind& kind_of(const TomlValue& step, const StepKinds& kinds) {
  const StepKind* found = nullptr;
  std::vector<std::string> keys;
  for (const StepKind& kind : kinds) {
    keys.push_back(kind.key);
    keys.insert(keys.end(), kind.options.begin(), kind.options.end());
    const TomlValue* action = step.find(kind.key);
    if (action == nullptr) continue;
    if (found != nullptr) {
      throw Error(
          action->key_place,
          fmt::format("a step has one action, but this has '{}' and '{}'", found->key, kind.key));
    }
    found = &kind;
  }
  if (found != nullptr) return *found;
  step.allow_keys(keys);
  throw Error(step.place, "this step has no action, such as '" + kinds.front().key + "'");
}

}  // namespace

void StepList::add(Step step) {
  if (scenario_.script.steps.size() == kMostSteps) {
    throw Error(step.place,
                fmt::format("the scenario has more than {} steps and characters", kMostSteps));
  }
  scenario_.script.steps.push_back(std::move(step));
}

void StepList::add(Check check, const std::string& port) {
  add(Step{Mark{scenario_.checks.size(), port}, check.place});
  scenario_.checks.push_back(std::move(check));
}

void StepList::read(const TomlValue* steps, StepKinds kinds,
                    const std::function<void(const Place&)>& before_common) {
  const auto common = [&](const char* key, const std::function<void(const TomlValue&)>& action) {
    kinds.push_back({key, {}, [&before_common, action](const TomlValue& value, const TomlValue&) {
                       before_common(value.place);
                       action(value);
                     }});
  };
  common("wait", [this](const TomlValue& time) { add(Step{WaitTime{time.time()}, time.place}); });
  common("wait_cycles", [this](const TomlValue& count) {
    add(Step{WaitCycles{static_cast<std::uint64_t>(count.integer(0, INT32_MAX))}, count.place});
  });
  common("expect_rows", [this](const TomlValue& rows) { add(Check{read_rows(rows), rows.place}); });

  for (const TomlValue& step : steps != nullptr ? steps->list() : TomlValue::List{}) {
    if (!step.is<TomlValue::Table>()) step.fail("must hold tables, such as {wait = \"1ms\"}");
    const StepKind& kind = kind_of(step, kinds);
    std::vector<std::string> keys = kind.options;
    keys.push_back(kind.key);
    step.allow_keys(keys);
    kind.add(step.at(kind.key), step);
  }
}

std::vector<RowExpectation> read_rows(const TomlValue& rows) {
  std::vector<RowExpectation> result;
  const bool numbered = rows.is<TomlValue::Table>();
  for (const TomlValue& text : numbered ? rows.entries() : rows.one_or_more()) {
    const std::int64_t row =
        numbered ? to_integer(text.key).value_or(0) : static_cast<std::int64_t>(result.size()) + 1;
    if (row < 1 || row > kMostRows) throw Error(text.place, "rows count from 1 to 4");
    result.push_back({static_cast<int>(row - 1), text.text(), text.place});
  }
  if (result.empty()) rows.fail("names no row, so it would check nothing");
  return result;
}

std::vector<Assignment> read_assignments(const TomlValue& table) {
  std::vector<Assignment> result;
  for (const TomlValue& entry : table.entries()) {
    result.push_back({entry.key, entry.scalar_text(), entry.key_place});
  }
  return result;
}

}  // namespace lcdsim
