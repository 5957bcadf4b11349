#include <algorithm>
#include <set>

#include "sim/design/project/formats/constraints.h"
#include "sim/design/project/formats/vendors.h"
#include "sim/design/sources/source_set.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace fs = std::filesystem;
namespace {

constexpr int kDeepestSettingsFile = 32;

bool lists_a_file(const std::string& setting) {
  return contains(
      " verilog_file systemverilog_file vhdl_file verilog_include_file bdf_file qip_file sdc_file "
      "mif_file hex_file source_file source_tcl_script_file ",
      " " + setting + " ");
}

class QuartusReader {
 public:
  QuartusReader(Project& project, FileFinder& finder) : project_(project), finder_(finder) {}

  void read(const fs::path& file, int depth) {
    if (depth > kDeepestSettingsFile) throw Error({file}, "files are nested more than 32 deep");
    if (!seen_.insert(fs::weakly_canonical(file)).second) return;
    const std::vector<TclCommand> commands =
        read_tcl(read_source(file), file, {{"::quartus(qip_path)", "."}});
    const auto is_setting = [](const TclCommand& command) {
      return starts_with(command.words[0], "set_");
    };
    if (depth == 0 && std::none_of(commands.begin(), commands.end(), is_setting)) {
      throw Error(commands.empty() ? Place{file} : commands[0].place,
                  "holds no Quartus assignments, such as set_global_assignment");
    }
    for (const TclCommand& command : commands) {
      if (std::count(command.words.begin(), command.words.end(), "-disable") > 0) {
        for (const std::string& word : command.operands(" -disable ")) {
          project_.disable_file(word, command.place);
        }
        continue;
      }
      const std::string& name = command.words[0];
      if (name == "set_global_assignment") take_global(command, depth);
      if (name == "set_parameter") take_parameter(command);
      if (name == "source" && command.words.size() == 2) follow(command.words[1], command, depth);
      take_tcl_constraint(command, project_.facts);
    }
  }

 private:
  void take_global(const TclCommand& command, int depth) {
    const std::optional<std::string> name = command.option("-name");
    if (!name) throw Error(command.place, "set_global_assignment needs -name and a setting");
    const std::string setting = to_lower(*name);
    const std::vector<std::string> values = command.operands();
    const bool wanted = lists_a_file(setting) || setting == "top_level_entity";
    if (wanted && values.empty()) throw Error(command.place, *name + " has no value");
    if (values.empty()) return;
    const std::string value = join(values, " ");
    if (!is_plain_word(value)) {
      if (wanted) project_.missing.push_back({*name, "", command.place});
    } else if (setting == "top_level_entity") {
      project_.set_top(value.substr(value.find('|') + 1), command.place);
    } else if (setting == "verilog_macro") {
      project_.defines.push_back(value);
    } else if (setting == "search_path" || setting == "user_libraries") {
      for (const std::string& one : split(value, ';'))
        project_.add_include_folder(one, command.place);
    } else if (setting == "qip_file" || setting == "source_tcl_script_file") {
      follow(value, command, depth);
    } else if (wanted) {
      project_.add_file(finder_, value, command.place, command.option("-library").value_or(""));
    } else if (ends_with(setting, "test_bench_file")) {
      project_.disable_file(value, command.place);
    }
  }

  void take_parameter(const TclCommand& command) {
    const std::optional<std::string> name = command.option("-name");
    const std::vector<std::string> values = command.operands();
    if (!name || values.size() != 1)
      throw Error(command.place, "set_parameter needs -name NAME VALUE");
    const bool of_top =
        !command.option("-to") && is_plain_word(values[0]) &&
        command.option("-entity").value_or(project_.facts.top) == project_.facts.top;
    if (of_top) {
      project_.facts.parameters.push_back({*name, values[0], command.place});
    } else {
      project_.facts.notes.push_back({Setup::ParameterNotApplied, {*name, command.place.text()}});
    }
  }

  void follow(const std::string& written, const TclCommand& command, int depth) {
    const std::size_t before = project_.files.size();
    project_.add_file(finder_, written, command.place);
    if (project_.files.size() > before) read(fs::path(project_.files.back().path), depth + 1);
  }

  Project& project_;
  FileFinder& finder_;
  std::set<fs::path> seen_;
};

/// A .qpf only names revisions. The first is the current one, and its settings are in NAME.qsf.
Assignment current_revision(const fs::path& file) {
  for (const TclCommand& line : read_tcl(read_source(file), file)) {
    const std::string text = join(line.words, " ");
    const std::size_t equals = text.find('=');
    if (equals == std::string::npos || trim(text.substr(0, equals)) != "PROJECT_REVISION") continue;
    return {replace_all(trim(text.substr(equals + 1)), "\"", ""), "", line.place};
  }
  throw Error({file}, "has no PROJECT_REVISION line to name its .qsf file");
}

}  // namespace

void read_quartus_project(Project& project, FileFinder& finder) {
  const fs::path folder = project.file.parent_path();
  std::optional<fs::path> settings = project.file;
  Assignment revision{project.file.stem(), "", {project.file}};
  if (extension_of(project.file) == ".qpf") {
    revision = current_revision(project.file);
    settings = find_as_written(revision.name + ".qsf", folder);
    if (!settings) project.missing.push_back({revision.name + ".qsf", "", revision.place});
  }
  // These two are what Quartus takes where the settings do not say.
  project.set_top(revision.name, revision.place);
  if (settings) QuartusReader(project, finder).read(*settings, 0);
  const auto is_sdc = [](const ListedFile& file) { return extension_of(file.path) == ".sdc"; };
  const std::optional<fs::path> timing = find_as_written(revision.name + ".sdc", folder);
  if (timing && std::none_of(project.files.begin(), project.files.end(), is_sdc)) {
    project.files.push_back({*timing});
  }
}

}  // namespace lcdsim
