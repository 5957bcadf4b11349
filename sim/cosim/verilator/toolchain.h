#pragma once
#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "sim/support/cache.h"
#include "sim/support/process.h"

namespace lcdsim {

/// The user's Verilator and C++ compiler, which need not be those that built lcdsim.
class Toolchain {
 public:
  /// Error, naming it, if either is missing. Starts neither, except on first sight of a Verilator.
  Toolchain();

  /// To be extended into the key of anything that these tools make.
  [[nodiscard]] const CacheKey& key() const { return key_; }
  /// 6 for Verilator 5.006.
  [[nodiscard]] int release() const;
  [[nodiscard]] ProgramOutput verilate(std::vector<std::string> arguments,
                                       const std::filesystem::path& folder) const;
  /// With Verilator's headers in reach. Temporary files go to `folder` too. Error if it fails.
  void compile(std::vector<std::string> arguments, const std::filesystem::path& folder) const;

  /// Verilator's run-time library as a shared object: the installed one if it is for this
  /// Verilator.
  [[nodiscard]] std::filesystem::path runtime() const;

 private:
  std::filesystem::path front_end_;
  std::filesystem::path verilator_;
  std::filesystem::path root_;
  std::filesystem::path compiler_;
  std::string version_;
  CacheKey key_;
};

/// The files of runtime/ and primitives/, by name.
const std::map<std::string_view, std::string_view>& verilator_runtime_files();
const std::map<std::string_view, std::string_view>& primitive_files();

}  // namespace lcdsim
