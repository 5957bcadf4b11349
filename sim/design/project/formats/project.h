#pragma once
#include <filesystem>
#include <string>
#include <vector>

#include "sim/design/project/formats/file_finder.h"
#include "sim/design/sources/project_facts.h"

namespace lcdsim {

/// What a file is, going by its extension.
enum class FileKind : std::uint8_t {
  Other,
  Verilog,
  Header,
  Vhdl,
  Schematic,
  Project,
  Constraints,
  Block,  ///< The settings of a generated block.
};
[[nodiscard]] FileKind kind_of(const std::filesystem::path& file);
/// In lower case, with its dot.
[[nodiscard]] std::string extension_of(const std::filesystem::path& file);

struct ListedFile {
  std::filesystem::path path;
  std::string library{};  ///< Empty for `work`.
};

/// What a vendor's project file says, with its paths found on this machine.
struct Project {
  std::filesystem::path file;
  std::vector<ListedFile> files;                ///< Those used in synthesis, of every kind.
  std::vector<std::filesystem::path> disabled;  ///< Switched off, or for simulation only.
  std::vector<Assignment> missing;              ///< The name as written, and its place.
  std::vector<std::filesystem::path> moved;     ///< Found, but not where the project says.
  std::vector<std::filesystem::path> include_folders;
  std::vector<std::string> defines;
  ProjectFacts facts;

  /// `written` counts from the folder of the file that `place` is in.
  void add_file(FileFinder& finder, const std::string& written, const Place& place,
                const std::string& library = "");
  void disable_file(const std::string& written, const Place& place);
  void add_include_folder(const std::string& written, const Place& place);
  void set_top(const std::string& name, const Place& place);
};

/// Error, with the line and cause, if the file is broken.
[[nodiscard]] Project read_project(const std::filesystem::path& file, FileFinder& finder);

}  // namespace lcdsim
