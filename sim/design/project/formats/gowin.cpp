#include "sim/design/project/formats/json_file.h"
#include "sim/design/project/formats/vendors.h"
#include "sim/design/project/formats/xml_file.h"
#include "sim/design/sources/source_set.h"

namespace lcdsim {
namespace {

/// The top and the include folders are kept apart, with the options of the flow.
void read_gowin_options(const std::filesystem::path& file, Project& project) {
  const JsonFile options(read_source(file), file);
  try {
    project.set_top(options.root.value("TopModule", ""), options.place_of("TopModule"));
    for (const std::string& folder :
         options.root.value("IncludePath", std::vector<std::string>{})) {
      project.add_include_folder(folder, {project.file});
    }
  } catch (const nlohmann::json::exception&) {
    throw Error({file}, "TopModule must be a text, and IncludePath a list of texts");
  }
}

}  // namespace

void read_gowin_project(Project& project, FileFinder& finder) {
  const XmlFile xml(project.file, "Project", "Gowin project");
  for (const pugi::xml_node file : xml.root().child("FileList").children("File")) {
    const std::string path = xml.required(file, "path");
    if (file.attribute("enable").as_bool(true)) {
      project.add_file(finder, path, xml.place(file), file.attribute("library").value());
    } else {
      project.disable_file(path, xml.place(file));
    }
  }
  for (const std::string& name : {project.file.stem().string(), std::string("project")}) {
    const std::string options = "impl/" + name + "_process_config.json";
    if (const auto file = find_as_written(options, project.file.parent_path())) {
      read_gowin_options(*file, project);
      return;
    }
  }
}

}  // namespace lcdsim
