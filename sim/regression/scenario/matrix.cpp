#include "sim/regression/scenario/matrix.h"

#include <fmt/format.h>

#include <set>

#include "sim/support/text.h"

namespace lcdsim {
namespace {

/// The way down to a value: its position in each table.
using ValuePath = std::vector<std::size_t>;

struct Axis {
  ValuePath path;
  const TomlValue* values;
};

bool is_list_by_nature(const TomlValue& table, const TomlValue& entry) {
  static const std::set<std::string> kKeys{".module",        ".steps",        ".waive",
                                           ".expect",        "design.files",  "design.file_lists",
                                           "design.include", "design.defines"};
  return kKeys.count(to_lower(table.key + "." + entry.key)) > 0;
}

void find_axes(const TomlValue& table, ValuePath path, std::vector<Axis>& axes) {
  path.push_back(0);
  for (const TomlValue& entry : table.entries()) {
    if (!table.key.empty() && to_lower(entry.key) == "steps" && entry.is<TomlValue::List>()) {
      throw Error(
          entry.key_place,
          fmt::format("here 'steps' is a key of [{}]; move it above the first table", table.key));
    }
    const bool matrix = !is_list_by_nature(table, entry);
    if (matrix && entry.is<TomlValue::Table>()) find_axes(entry, path, axes);
    if (matrix && entry.is<TomlValue::List>()) axes.push_back({path, &entry});
    ++path.back();
  }
}

TomlValue& value_at(TomlValue& document, const ValuePath& path) {
  TomlValue* value = &document;
  for (const std::size_t position : path) {
    value = &std::get<TomlValue::Table>(value->content).entries[position];
  }
  return *value;
}

}  // namespace

void for_each_combination(const TomlValue& document, const CombinationHandler& handle) {
  std::vector<Axis> axes;
  find_axes(document, {}, axes);
  std::size_t combinations = 1;
  for (const Axis& axis : axes) {
    combinations *= axis.values->list().size();
    if (combinations == 0) axis.values->fail("is an empty list, which would leave nothing to run");
    if (combinations > kMostCombinations) {
      axis.values->fail(fmt::format("takes the matrix past {} combinations", kMostCombinations));
    }
  }
  TomlValue chosen = document;
  for (std::size_t index = 0; index < combinations; ++index) {
    std::vector<std::string> choices;
    std::size_t stride = combinations;
    for (const Axis& axis : axes) {
      const TomlValue::List& values = axis.values->list();
      stride /= values.size();
      const TomlValue& value = values[index / stride % values.size()];
      value_at(chosen, axis.path) = value;
      choices.push_back(value.key + "=" + value.scalar_text());
    }
    handle(chosen, choices);
  }
}

}  // namespace lcdsim
