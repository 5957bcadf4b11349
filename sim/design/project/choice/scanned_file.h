#pragma once
#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include "sim/design/project/formats/project.h"

namespace lcdsim {

struct ScannedFile;

/// A module, entity or package, as far as choosing files needs to know it.
struct DesignUnit {
  enum class Kind : std::uint8_t { Design, Schematic, Package, Body };
  Kind kind = Kind::Design;
  std::string name;
  Place place;
  std::vector<std::string> ports{};
  std::vector<std::string> parameters{};
  std::set<std::string> uses{};  ///< The names that it may instantiate, in lower case.
  bool empty = false;            ///< It has outputs, but no logic.
  std::size_t digest = 0;        ///< The same for copies that differ only in layout.
  const ScannedFile* file = nullptr;
};

/// What one source holds and needs. It is read without preprocessing, so needs are overstated.
struct ScannedFile {
  explicit ScannedFile(const ListedFile& listed);
  ScannedFile(const ScannedFile&) = delete;
  ScannedFile& operator=(const ScannedFile&) = delete;

  std::filesystem::path path;
  std::string library;
  FileKind kind;
  std::string fault;  ///< Why it could not be read.
  std::vector<DesignUnit> units;
  std::set<std::string> loose_uses;  ///< From outside any unit, as in a fragment.
  std::set<std::string> packages;    ///< The names that may be of packages, in lower case.
  std::vector<std::string> includes;
  std::set<std::string> macros_defined;
  std::set<std::string> macros_used;
  std::set<std::string> macros_tested;
  bool declares = false;   ///< It begins with a declaration that later files can see.
  bool fragment = false;   ///< It has no unit, and makes sense only inside one.
  bool black_box = false;  ///< It says that its logic is elsewhere, or is encrypted.

 private:
  void scan_verilog(const std::string& text);
  void scan_vhdl();
  void scan_schematic(const std::string& text);
};

}  // namespace lcdsim
