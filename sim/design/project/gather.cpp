#include "sim/design/project/gather.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <list>

#include "sim/design/project/candidate.h"
#include "sim/design/project/formats/constraints.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace fs = std::filesystem;
namespace {

/// A .qip is only a part of a project, and a .qsf is opened through its .qpf, or is just a board's
/// pins.
bool opens_a_project(const fs::path& file, FileFinder& finder) {
  const std::string extension = extension_of(file);
  if (kind_of(file) != FileKind::Project || extension == ".qip") return false;
  const auto beside = [&](const char* other) {
    return std::any_of(finder.files().begin(), finder.files().end(), [&](const fs::path& known) {
      return known.parent_path() == file.parent_path() && extension_of(known) == other;
    });
  };
  if (extension == ".qpf") return beside(".qsf");
  if (extension == ".qsf")
    return !beside(".qpf") && contains(read_source(file), "TOP_LEVEL_ENTITY");
  return !contains(file.string(), "ipcore_dir/");
}

Project loose_files(FileFinder& finder) {
  Project project;
  project.file = finder.root();
  for (const fs::path& file : finder.files()) project.files.push_back({file});
  return project;
}

/// Several tools' projects for one design leave nothing to choose.
std::optional<SourceSet> if_all_agree(const std::vector<Candidate*>& projects) {
  const auto essence = [](const SourceSet& sources) {
    return std::tuple(std::set(sources.files.begin(), sources.files.end()), sources.project.top,
                      sources.defines, sources.project.parameters.empty());
  };
  try {
    SourceSet first = projects[0]->sources();
    const auto agrees = [&](Candidate* other) {
      return essence(other->sources()) == essence(first);
    };
    if (first.project.parameters.empty() &&
        std::all_of(projects.begin() + 1, projects.end(), agrees))
      return first;
  } catch (const Error&) {
    return std::nullopt;  // Opening that project will tell.
  }
  return std::nullopt;
}

/// People try each part of a design in a project of its own. Null unless one holds all the others.
Candidate* whole_among(const std::vector<Candidate*>& projects) {
  const auto whole = std::find_if(projects.begin(), projects.end(), [&](Candidate* project) {
    return std::all_of(projects.begin(), projects.end(), [&](Candidate* other) {
      return other == project || project->holds(*other);
    });
  });
  return whole == projects.end() ? nullptr : *whole;
}

SourceSet open_folder(const fs::path& folder, const DesignRequest& request) {
  FileFinder finder(folder);
  std::list<Candidate> projects;
  std::map<std::pair<LcdSigns, bool>, std::vector<Candidate*>> ranked;
  std::optional<std::string> fault;
  for (const fs::path& file : finder.files()) {
    try {
      if (!opens_a_project(file, finder)) continue;
      Candidate& project = projects.emplace_back(read_project(file, finder), true, request, finder);
      if (!request.top.empty() && !project.defines(request.top)) continue;
      ranked[{project.signs(), !finder.is_stale(file)}].push_back(&project);
    } catch (const Error& error) {
      if (!fault && !finder.is_stale(file)) fault = error.what();
    }
  }
  const LcdSigns best = ranked.empty() ? LcdSigns::None : ranked.rbegin()->first.first;
  if (fault && best == LcdSigns::None) throw Error(*fault);
  if (best == LcdSigns::None) {
    Candidate loose(loose_files(finder), false, request, finder);
    if (ranked.empty() || (request.top.empty() && loose.signs() > best)) {
      SourceSet sources = loose.sources();
      for (const Candidate& project : projects) {
        sources.project.notes.push_back({Setup::LeftOutProject, {project.file()}});
      }
      return sources;
    }
  }
  const std::vector<Candidate*>& chosen = ranked.rbegin()->second;
  Candidate* whole = whole_among(chosen);
  std::optional<SourceSet> sources = whole != nullptr ? whole->sources() : if_all_agree(chosen);
  if (sources && fault) sources->project.notes.push_back({Setup::LeftOutUnreadable, {*fault}});
  if (sources) return *sources;
  std::string text = "holds more than one project. Choose one:";
  for (const Candidate* project : chosen)
    text += "\n  lcdsim run " + shell_word(project->file().string());
  throw Error({folder}, text);
}

/// Sources that the user named count as a project of their own, beside any that is named too.
SourceSet open_project(const std::optional<fs::path>& file, const std::vector<fs::path>& others,
                       const DesignRequest& request) {
  FileFinder finder(file.value_or(others.empty() ? "" : others[0]).parent_path());
  Project project = file ? read_project(*file, finder) : Project{};
  for (const fs::path& other : others) project.add_file(finder, other, {});
  if (!file) project.file = others[0];
  const bool has_settings =
      std::none_of(project.missing.begin(), project.missing.end(),
                   [](const Assignment& lost) { return extension_of(lost.name) == ".qsf"; });
  if (has_settings) return Candidate(project, true, request, finder).sources();
  project.files = loose_files(finder).files;
  if (project.files.size() == 1)
    throw Error(project.missing[0].place, quote(project.missing[0].name) + " is not there");
  return Candidate(project, false, request, finder).sources();
}

/// Where constraints give one port two frequencies, neither can be trusted.
void drop_disputed_clocks(ProjectFacts& facts) {
  std::vector<ClockChoice> agreed;
  std::set<std::string> seen;
  for (const ClockChoice& clock : facts.clocks) {
    if (!seen.insert(to_lower(clock.port)).second) continue;
    const auto rival =
        std::find_if(facts.clocks.begin(), facts.clocks.end(), [&](const ClockChoice& other) {
          return to_lower(other.port) == to_lower(clock.port) &&
                 other.frequency.hertz != clock.frequency.hertz;
        });
    if (rival == facts.clocks.end()) {
      agreed.push_back(clock);
    } else {
      facts.notes.push_back(
          {Setup::ClocksDisagree, {clock.port, clock.place.text(), rival->place.text()}});
    }
  }
  facts.clocks = std::move(agreed);
}

/// With an attribute, in Verilog or VHDL.
bool places_its_own_pins(const fs::path& source) {
  const std::string text = to_lower(read_source(source));
  const std::array signs{"chip_pin",  "package_pin", "attribute loc ", "attribute loc:", " loc=\"",
                         " loc = \"", "*loc"};
  return std::any_of(signs.begin(), signs.end(),
                     [&](const char* sign) { return contains(text, sign); });
}

void add_users_own(const DesignRequest& request, std::vector<fs::path> files, SourceSet& sources) {
  DesignRequest rest = request;
  rest.files = std::move(files);
  rest.files.insert(rest.files.begin(), sources.files.begin(), sources.files.end());
  SourceSet all = gather_sources(rest);
  sources.files = std::move(all.files);
  sources.libraries.insert(sources.libraries.begin(), all.libraries.begin(), all.libraries.end());
  sources.include_folders.insert(sources.include_folders.begin(), all.include_folders.begin(),
                                 all.include_folders.end());
  // The last definition of a macro counts.
  sources.defines.insert(sources.defines.end(), all.defines.begin(), all.defines.end());
}

}  // namespace

SourceSet gather_design(const DesignRequest& request) {
  std::optional<fs::path> whole;
  std::vector<fs::path> files;
  ProjectFacts constraints;
  bool needs_choosing = false;
  for (const fs::path& file : request.files) {
    std::error_code ignored;
    const FileKind kind = fs::exists(file, ignored) ? kind_of(file) : FileKind::Other;
    if (is_project_or_folder(file)) {
      if (whole) throw Error({file}, "is a second project or folder; give only one");
      whole = file;
    } else if (kind == FileKind::Constraints) {
      read_constraints(file, constraints);
    } else {
      files.push_back(file);
      needs_choosing |= kind == FileKind::Schematic || kind == FileKind::Block;
    }
  }
  SourceSet sources;
  std::error_code ignored;
  if (whole && fs::is_directory(*whole, ignored)) {
    sources = open_folder(*whole, request);
  } else if (whole || needs_choosing) {
    sources = open_project(whole, files, request);
    const auto is_taken = [&](const fs::path& file) { return fs::exists(file, ignored); };
    files.erase(std::remove_if(files.begin(), files.end(), is_taken), files.end());
  }
  add_users_own(request, files, sources);
  if (!whole && !needs_choosing) drop_side_files(sources);
  merge_constraints(sources.project, constraints);
  drop_disputed_clocks(sources.project);
  if (!sources.project.locations.empty()) {
    sources.project.locations_incomplete |=
        std::any_of(sources.files.begin(), sources.files.end(), places_its_own_pins);
  }
  return sources;
}

DesignRequest with_project(DesignRequest request, const SourceSet& sources) {
  const ProjectFacts& facts = sources.project;
  if (!facts.top.empty()) request.top = facts.top;
  request.parameters.insert(request.parameters.end(), facts.parameters.begin(),
                            facts.parameters.end());
  return request;
}

bool is_project_or_folder(const fs::path& path) {
  std::error_code ignored;
  return fs::is_directory(path, ignored) ||
         (kind_of(path) == FileKind::Project && fs::exists(path, ignored));
}

bool holds_design(const fs::path& folder) {
  FileFinder finder(folder);
  return std::any_of(finder.files().begin(), finder.files().end(), [](const fs::path& file) {
    const FileKind kind = kind_of(file);
    return kind == FileKind::Verilog || kind == FileKind::Vhdl || kind == FileKind::Project;
  });
}

}  // namespace lcdsim
