#include "sim/design/project/formats/project.h"

#include <algorithm>
#include <map>

#include "sim/design/project/formats/vendors.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace fs = std::filesystem;

std::string extension_of(const fs::path& file) {
  return to_lower(file.extension().string());
}

FileKind kind_of(const fs::path& file) {
  static const std::map<FileKind, std::string_view> kExtensions{
      {FileKind::Verilog, " .v .sv .vf .vlg .verilog "},
      {FileKind::Header, " .vh .svh "},
      {FileKind::Vhdl, " .vhd .vhdl "},
      {FileKind::Schematic, " .bdf .sch .bd "},
      {FileKind::Project, " .qpf .qsf .qip .xpr .xise .gprj .ldf "},
      {FileKind::Constraints, " .sdc .xdc .ucf .cst .pcf .lpf "},
      {FileKind::Block, " .xci .xco "}};
  const std::string word = " " + extension_of(file) + " ";
  for (const auto& [kind, extensions] : kExtensions) {
    if (contains(extensions, word)) return kind;
  }
  return FileKind::Other;
}

void Project::add_file(FileFinder& finder, const std::string& written, const Place& place,
                       const std::string& library) {
  const fs::path base = fs::path(place.source).parent_path();
  const FileKind kind = kind_of(with_slashes(written));
  std::optional<fs::path> path = find_as_written(written, base);
  if (!path) {
    path = finder.find_moved(written, base);
    if (path && kind != FileKind::Other) moved.push_back(*path);
  }
  std::error_code ignored;
  if (!path || !fs::is_regular_file(*path, ignored)) {
    if (kind != FileKind::Other) missing.push_back({with_slashes(written), "", place});
    return;
  }
  const auto same = [&](const ListedFile& known) { return known.path == *path; };
  if (std::any_of(files.begin(), files.end(), same)) return;
  const std::string name = to_lower(library);
  files.push_back({*path, name == "work" ? "" : name});
}

void Project::disable_file(const std::string& written, const Place& place) {
  const auto path = find_as_written(written, fs::path(place.source).parent_path());
  if (path && kind_of(*path) != FileKind::Other) disabled.push_back(*path);
}

void Project::add_include_folder(const std::string& written, const Place& place) {
  if (trim(written).empty()) return;
  const fs::path base = fs::path(place.source).parent_path();
  std::optional<fs::path> folder = find_as_written(std::string(trim(written)), base);
  if (!folder) folder = find_by_tail(std::string(trim(written)), base);
  if (folder) include_folders.push_back(*folder);
}

void Project::set_top(const std::string& name, const Place& place) {
  if (trim(name).empty()) return;
  facts.top = trim(name);
  facts.top_place = place;
}

Project read_project(const fs::path& file, FileFinder& finder) {
  Project project;
  project.file = file;
  const std::string extension = extension_of(file);
  const auto read = extension == ".xpr"    ? read_vivado_project
                    : extension == ".xise" ? read_ise_project
                    : extension == ".gprj" ? read_gowin_project
                    : extension == ".ldf"  ? read_diamond_project
                                           : read_quartus_project;
  read(project, finder);
  return project;
}

}  // namespace lcdsim
