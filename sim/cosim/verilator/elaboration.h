#pragma once
#include <filesystem>
#include <string>
#include <vector>

#include "sim/cosim/verilator/toolchain.h"
#include "sim/design/ports/interface.h"
#include "sim/design/sources/source_set.h"

namespace lcdsim {

/// A Verilog design in a form that Verilator accepts. Both Verilator kernels start from this.
struct Elaboration {
  DesignInterface interface;
  std::string text;                    ///< One self-contained source.
  std::vector<Assignment> parameters;  ///< Verilog literals, still to be given to the top.
  std::vector<std::filesystem::path> data_folders;  ///< Where memory images may be.
};

/// Starts no tool if nothing has changed since the last time.
[[nodiscard]] Elaboration elaborate(const Toolchain& tools, const SourceSet& sources,
                                    const DesignRequest& request);

/// Those that every run of Verilator on such a text needs.
[[nodiscard]] std::vector<std::string> common_verilator_flags();

/// Error if Verilator left a file in `folder` unfinished, as it does unawares on a full disk.
void check_generated_files(const std::filesystem::path& folder);

}  // namespace lcdsim
