#pragma once
#include <filesystem>
#include <string>
#include <vector>

#include "sim/cosim/verilator/toolchain.h"
#include "sim/design/ports/interface.h"
#include "sim/design/sources/source_set.h"

namespace lcdsim {

/// Has Verilator elaborate a Verilog design, and reads its netlist. Starts no tool if nothing has
/// changed since the last time.
[[nodiscard]] DesignInterface elaborate(const Toolchain& tools, const SourceSet& sources,
                                        const DesignRequest& request);

/// Those that every run of Verilator on the file design.sv needs.
[[nodiscard]] std::vector<std::string> common_verilator_flags(const Toolchain& tools);
/// Writes that file.
void write_design(const std::filesystem::path& folder, const std::string& text);

}  // namespace lcdsim
