#pragma once
#include <functional>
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
  /// What GHDL makes of a design that opens files may change though its source does not.
  enum class Cache : std::uint8_t { On, Off };

  /// Error if there is no GHDL. Designs run in `working_folder`.
  Ghdl(std::filesystem::path working_folder, Cache cache);

  /// Messages about the copy will name `original`.
  void add_source(const std::string& text, const std::filesystem::path& original);
  /// Writes a file of lcdsim's own, which only commands that name it will read.
  std::filesystem::path write(const std::string& text) const;

  /// Makes `text` a part of the key.
  void depend_on(std::string_view text) { key_.add(text); }

  /// Finds the language standard under which `entity` of `file` elaborates. Error, in GHDL's
  /// words, if there is none.
  void settle_standard(const std::filesystem::path& file, const std::string& entity);
  /// The same for synthesis, but Untranslatable. Returns the netlist, as `--out=form` prints it.
  std::string synthesise(const std::filesystem::path& file, const std::string& entity,
                         const std::string& form);
  [[nodiscard]] int major_version() const { return major_version_; }
  void take_standard_of(const Ghdl& other) { standard_ = other.standard_; }
  [[nodiscard]] std::string standard() const { return standard_ == "08" ? "VHDL-2008" : "VHDL-93"; }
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
  /// The options and files of any command.
  [[nodiscard]] std::vector<std::string> with_sources(std::vector<std::string> arguments) const;
  /// What `run` gives, with the sources' real paths. It is called once for each `question`.
  [[nodiscard]] ProgramOutput remembered(const std::vector<std::string>& question,
                                         const std::function<ProgramOutput()>& run) const;
  /// The output under the first standard that succeeds, or else under the one that came nearest.
  ProgramOutput try_standards(const std::vector<std::string>& question,
                              const std::function<ProgramOutput()>& run);
  /// The command, or else the output of a build that failed.
  [[nodiscard]] std::variant<Invocation, ProgramOutput> prepare(
      const std::vector<std::filesystem::path>& files,
      std::vector<std::string> run_arguments) const;
  [[noreturn]] void refuse(const ProgramOutput& output) const;

  std::filesystem::path program_;
  int major_version_ = 0;
  bool in_memory_ = false;  ///< Whether the back end runs a design without making a program.
  std::filesystem::path working_folder_;
  TemporaryDirectory scratch_;
  std::vector<std::pair<std::string, std::string>> copies_;  ///< With their originals.
  std::string standard_;
  Cache cache_;
  CacheKey key_;
};

/// The VHDL files of link/, by name.
[[nodiscard]] std::string link_file(std::string_view name);

}  // namespace lcdsim::vhdl
