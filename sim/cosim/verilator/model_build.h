#pragma once
#include <filesystem>
#include <string>
#include <vector>

#include "sim/cosim/kernel/kernel.h"
#include "sim/cosim/verilator/circuit.h"
#include "sim/cosim/verilator/toolchain.h"

namespace lcdsim {

/// What differs between the kernels that are built on Verilator.
struct ModelRecipe {
  std::vector<std::string> verilator_flags;
  std::vector<std::string> compiler_flags;
  std::vector<std::string> libraries;
  std::string prelude;  ///< Precompiled once. It may include "model_abi.h".
  std::string driver;   ///< Compiled after the design, with the LCDSIM_ macros set.
  Tracing tracing = Tracing::Off;
};

/// The circuit as a shared object in the cache. The run-time library is not in it,
/// and must be loaded first.
[[nodiscard]] std::filesystem::path build_model(const Toolchain& tools, const Circuit& circuit,
                                                const ModelRecipe& recipe);

}  // namespace lcdsim
