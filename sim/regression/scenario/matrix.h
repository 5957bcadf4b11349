#pragma once
#include <functional>
#include <string>
#include <vector>

#include "sim/support/toml_value.h"

namespace lcdsim {

inline constexpr std::size_t kMostCombinations = 4096;

/// `chosen` is the document with one item in place of each list that stands for a single value;
/// `choices` names them, as in "bus_width=4".
using CombinationHandler =
    std::function<void(const TomlValue& chosen, const std::vector<std::string>& choices)>;

/// Leaves `module` alone: its list is of runs that share a name.
void for_each_combination(const TomlValue& document, const CombinationHandler& handle);

}  // namespace lcdsim
