#pragma once
#include <filesystem>
#include <memory>
#include <vector>

#include "sim/cosim/kernel/kernel.h"

namespace lcdsim {

/// A shared object that exports lcdsim_create_model (runtime/model_abi.h), and what it needs.
struct ModelFiles {
  std::vector<std::filesystem::path> libraries;  ///< To be loaded first, in order.
  std::filesystem::path model;
  std::vector<std::filesystem::path> data_folders;
  std::size_t ports = 0;
};

/// Runs a design, wrapped by make_wrapper, from those files.
[[nodiscard]] std::unique_ptr<CompiledDesign> loadable_model(ModelFiles files);

/// Makes such a model again, in a worker, from what its `packed` gave.
[[nodiscard]] std::unique_ptr<CompiledDesign> unpack_loadable_model(std::string_view packed);

}  // namespace lcdsim
