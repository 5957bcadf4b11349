#pragma once
#include <string>

#include "sim/design/sources/project_facts.h"

namespace lcdsim {

/// `value` is a period or a frequency. `unit` counts where it has none of its own.
void add_clock_constraint(ProjectFacts& facts, const std::string& port, const std::string& value,
                          const std::string& unit, const Place& place);

/// Adds nothing for a standard that is not a plain logic level, such as LVDS.
void add_io_standard(ProjectFacts& facts, const std::string& port, const std::string& standard,
                     const Place& place);

}  // namespace lcdsim
