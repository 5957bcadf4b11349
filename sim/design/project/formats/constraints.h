#pragma once
#include <filesystem>

#include "sim/design/project/formats/tcl.h"
#include "sim/design/sources/project_facts.h"

namespace lcdsim {

/// Adds the clocks, locations and I/O voltages of a .sdc, .xdc, .qsf, .pcf, .ucf, .cst or .lpf
/// file. Whatever else it says is passed over.
void read_constraints(const std::filesystem::path& file, ProjectFacts& facts);

/// The same for one command of the first four.
void take_tcl_constraint(const TclCommand& command, ProjectFacts& facts);

/// The same for the text of the last three, which end each statement with a semicolon.
void take_constraint_statements(std::string_view text, const std::string& source,
                                ProjectFacts& facts);

/// Whether a constraint's port, with its wildcards, covers this port or bit, such as "db[3]".
[[nodiscard]] bool covers(std::string_view constrained, std::string_view port);

}  // namespace lcdsim
