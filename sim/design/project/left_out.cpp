#include "sim/design/project/left_out.h"

#include <fmt/format.h>

#include <algorithm>
#include <list>
#include <tuple>

#include "sim/support/text.h"

namespace lcdsim {
namespace {

bool is_namesake(const DesignUnit& one, const DesignUnit& other) {
  const bool any_case =
      one.file->kind != FileKind::Verilog || other.file->kind != FileKind::Verilog;
  return one.file != other.file && one.kind != DesignUnit::Kind::Body &&
         other.kind != DesignUnit::Kind::Body &&
         (any_case ? to_lower(one.name) == to_lower(other.name) : one.name == other.name);
}

/// Among files that the user named, only a plain sign may settle which of two is meant.
bool gives_way(const DesignUnit& unit, const DesignUnit& other) {
  const auto merit = [](const DesignUnit& one) {
    const std::filesystem::path& path = one.file->path;
    return std::tuple(!one.empty, !looks_stale(path), path.stem() == one.name);
  };
  const std::string stem = unit.file->path.stem();
  const bool marked = unit.empty || looks_stale(unit.file->path) ||
                      (starts_with(stem, unit.name) && stem != unit.name);
  return is_namesake(unit, other) && marked && merit(unit) < merit(other);
}

std::optional<Setup> reason_to_drop(const ScannedFile& file, const std::list<ScannedFile>& all) {
  const auto any_file = [&](const auto& test) { return std::any_of(all.begin(), all.end(), test); };
  if (!any_file(
          [&](const ScannedFile& other) { return &other != &file && !other.units.empty(); })) {
    return std::nullopt;
  }
  if (file.black_box) return Setup::LeftOutStubs;
  if (file.units.empty()) {
    const bool included = any_file([&](const ScannedFile& other) {
      return std::any_of(
          other.includes.begin(), other.includes.end(), [&](const std::string& name) {
            return std::filesystem::path(with_slashes(name)).filename() == file.path.filename();
          });
    });
    const std::string stem = to_lower(file.path.stem().string());
    const bool is_template = ends_with(stem, "_inst") || ends_with(stem, "_tmp") ||
                             ends_with(stem, "_tmpl") || contains(stem, "template");
    // Anything else may be a module with a mistake in its first word, which must be reported.
    if (file.fragment && (included || is_template)) return Setup::LeftOutFragments;
    return std::nullopt;
  }
  for (const DesignUnit& unit : file.units) {
    if (unit.kind == DesignUnit::Kind::Body && file.units.size() > 1) continue;
    const bool replaced = any_file([&](const ScannedFile& other) {
      return std::any_of(other.units.begin(), other.units.end(),
                         [&](const DesignUnit& rival) { return gives_way(unit, rival); });
    });
    if (!replaced) return std::nullopt;
  }
  return file.units[0].empty ? Setup::LeftOutStubs : Setup::LeftOutCopies;
}

}  // namespace

void FileNotes::add(Setup kind, const std::string& name) {
  std::vector<std::string>& names = names_[kind];
  if (std::find(names.begin(), names.end(), name) == names.end()) names.push_back(name);
}

void FileNotes::add_unneeded(const ScannedFile& file, const Reach& reach) {
  const bool copy = std::any_of(file.units.begin(), file.units.end(), [&](const DesignUnit& unit) {
    return std::any_of(reach.units.begin(), reach.units.end(),
                       [&](const DesignUnit* used) { return is_namesake(unit, *used); });
  });
  const bool stub = file.black_box || (copy && file.units[0].empty);
  add(!file.fault.empty()                ? Setup::LeftOutUnreadable
      : stub                             ? Setup::LeftOutStubs
      : file.fragment                    ? Setup::LeftOutFragments
      : file.kind == FileKind::Schematic ? Setup::LeftOutSchematics
      : copy                             ? Setup::LeftOutCopies
                                         : Setup::LeftOutUnused,
      file.path);
}

void FileNotes::append_to(std::vector<SetupNote>& notes) const {
  constexpr std::size_t kMostNamed = 8;
  for (auto [kind, names] : names_) {
    if (names.size() > kMostNamed) {
      names[kMostNamed - 1] = fmt::format("+{}", names.size() - kMostNamed + 1);
      names.resize(kMostNamed);
    }
    notes.push_back({kind, {join(names, ", ")}});
  }
}

void drop_side_files(SourceSet& sources) {
  if (sources.files.size() < 2) return;
  std::list<ScannedFile> all;
  for (const std::filesystem::path& file : sources.files) all.emplace_back(ListedFile{file});
  FileNotes notes;
  sources.files.clear();
  for (const ScannedFile& file : all) {
    if (const std::optional<Setup> reason = reason_to_drop(file, all)) {
      notes.add(*reason, file.path);
      if (file.fragment) sources.include_folders.push_back(file.path.parent_path());
    } else {
      sources.files.push_back(file.path);
    }
  }
  notes.append_to(sources.project.notes);
}

}  // namespace lcdsim
