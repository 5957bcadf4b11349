#pragma once
#include <string>
#include <variant>
#include <vector>

#include "sim/cosim/kernel/kernel.h"
#include "sim/support/cache.h"
#include "sim/support/files.h"
#include "sim/support/process.h"

namespace lcdsim::vhdl {

/// GHDL, and a scratch folder of files for it. It finds their order itself.
class Ghdl {
 public:
  /// Error if there is no GHDL. Designs run in `working_folder`.
  explicit Ghdl(std::filesystem::path working_folder);

  /// Messages about the copy will name `original`.
  void add_source(const std::string& text, const std::filesystem::path& original);
  /// Writes a file of lcdsim's own, which only commands that name it will read.
  std::filesystem::path write(const std::string& text) const;

  /// Finds the language standard under which `entity` of `file` elaborates, and returns its name.
  /// Error, in GHDL's words, if there is none.
  std::string settle_standard(const std::filesystem::path& file, const std::string& entity);
  /// The VCD of time zero.
  [[nodiscard]] std::string first_instant(const std::filesystem::path& file,
                                          const std::string& entity) const;
  /// Runs an entity: the first of `run_arguments`. A back end that makes programs builds it first.
  [[nodiscard]] Invocation command(const std::vector<std::filesystem::path>& files,
                                   const std::vector<std::string>& run_arguments) const;

  /// Why a simulation that printed `output` has ended.
  [[nodiscard]] DesignHalt read_halt(const std::string& output) const;
  [[nodiscard]] std::string with_real_paths(std::string text) const;
  [[nodiscard]] const CacheKey& key() const { return key_; }

 private:
  /// The command, or else the output of a build that failed.
  [[nodiscard]] std::variant<Invocation, ProgramOutput> prepare(
      const std::vector<std::filesystem::path>& files,
      std::vector<std::string> run_arguments) const;
  [[noreturn]] void refuse(const ProgramOutput& output) const;

  std::filesystem::path program_;
  bool in_memory_ = false;  ///< Whether the back end runs a design without making a program.
  std::filesystem::path working_folder_;
  TemporaryDirectory scratch_;
  std::vector<std::pair<std::string, std::string>> copies_;  ///< With their originals.
  std::string standard_;
  CacheKey key_;
};

/// The VHDL files of link/, by name.
[[nodiscard]] std::string link_file(std::string_view name);

}  // namespace lcdsim::vhdl
