#include <set>

#include "sim/design/project/formats/vendors.h"
#include "sim/design/project/formats/xml_file.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

std::string vivado_path(std::string written, const Project& project) {
  const std::string name = project.file.stem();
  written = replace_all(written, "$PSRCDIR", "./" + name + ".srcs");
  written = replace_all(written, "$PGENDIR", "./" + name + ".gen");
  return replace_all(written, "$PPRDIR", ".");
}

void take_vivado_file(const XmlFile& xml, pugi::xml_node file, bool set_is_used, Project& project,
                      FileFinder& finder) {
  std::set<std::string> uses;
  std::string library;
  bool disabled = !set_is_used;
  for (const pugi::xml_node attribute : file.child("FileInfo").children("Attr")) {
    const std::string name = attribute.attribute("Name").value();
    const pugi::xml_attribute value = attribute.attribute("Val");
    // AutoDisabled only says that the top of the day did not use the file.
    if (name == "UserDisabled" && value.as_bool()) disabled = true;
    if (name == "UsedIn") uses.insert(value.value());
    if (name == "Library" && std::string_view(value.value()) != "xil_defaultlib")
      library = value.value();
  }
  const std::string path = vivado_path(xml.required(file, "Path"), project);
  if (disabled || (!uses.empty() && uses.count("synthesis") + uses.count("implementation") == 0)) {
    project.disable_file(path, xml.place(file));
  } else {
    project.add_file(finder, path, xml.place(file), library);
  }
}

void take_vivado_settings(const XmlFile& xml, pugi::xml_node settings, Project& project) {
  for (const pugi::xml_node setting : settings.children()) {
    const std::string kind = setting.name();
    const std::string name = setting.attribute("Name").value();
    const std::string value = setting.attribute("Val").value();
    const Place place = xml.place(setting);
    if (kind == "Option" && name == "TopModule") project.set_top(value, place);
    if (kind == "Option" && name == "VerilogDir") {
      project.add_include_folder(vivado_path(value, project), place);
    }
    if (kind == "Generic") project.facts.parameters.push_back({name, value, place});
    if (ends_with(kind, "Define"))
      project.defines.push_back(value.empty() ? name : join({name, value}, "="));
  }
}

/// ISE's lists are separated by bars or blanks.
std::vector<std::string> ise_items(const std::string& list) {
  std::vector<std::string> items;
  for (const std::string& item : split(replace_all(list, "|", " "), ' ')) {
    if (!item.empty()) items.push_back(item);
  }
  return items;
}

void take_ise_property(const std::string& name, const std::string& value, const Place& place,
                       Project& project) {
  if (name == "Implementation Top") {
    const std::vector<std::string> parts = split(value, '|');  // "Architecture|lcd|Behavioral"
    if (parts.size() > 1) project.set_top(parts[1], place);
  } else if (name == "Verilog Include Directories") {
    for (const std::string& folder : split(value, '|')) project.add_include_folder(folder, place);
  } else if (name == "Verilog Macros") {
    for (const std::string& macro : ise_items(value)) project.defines.push_back(macro);
  } else if (name == "Generics, Parameters") {
    for (const std::string& item : ise_items(value)) {
      const std::size_t equals = item.find('=');
      if (equals == std::string::npos) throw Error(place, quote(item) + " is not NAME=VALUE");
      project.facts.parameters.push_back({item.substr(0, equals), item.substr(equals + 1), place});
    }
  }
}

}  // namespace

void read_vivado_project(Project& project, FileFinder& finder) {
  const XmlFile xml(project.file, "Project", "Vivado project");
  const pugi::xml_node runs = xml.root().child("Runs");
  pugi::xml_node run = runs.find_child([](pugi::xml_node one) {
    return one.attribute("SrcSet") && std::string_view(one.attribute("State").value()) == "current";
  });
  if (!run) run = runs.child("Run");
  for (const pugi::xml_node set : xml.root().child("FileSets").children("FileSet")) {
    const std::string type = set.attribute("Type").value();
    const std::string name = set.attribute("Name").value();
    const auto chosen = [&](const char* key) {
      return run.attribute(key).as_string(name.c_str()) == name;
    };
    const bool sources = type == "DesignSrcs" && chosen("SrcSet");
    const bool used = sources || type == "BlockSrcs" || (type == "Constrs" && chosen("ConstrsSet"));
    for (const pugi::xml_node file : set.children("File")) {
      take_vivado_file(xml, file, used, project, finder);
    }
    if (sources) take_vivado_settings(xml, set.child("Config"), project);
  }
}

void read_ise_project(Project& project, FileFinder& finder) {
  const XmlFile xml(project.file, "project", "ISE project");
  for (const pugi::xml_node file : xml.root().child("files").children("file")) {
    const std::string name = xml.required(file, "xil_pn:name");
    if (file.child("association") &&
        !file.find_child_by_attribute("association", "xil_pn:name", "Implementation")) {
      project.disable_file(name, xml.place(file));
    } else if (kind_of(name) != FileKind::Project) {
      project.add_file(finder, name, xml.place(file),
                       file.child("library").attribute("xil_pn:name").value());
    }
  }
  for (const pugi::xml_node property : xml.root().child("properties").children("property")) {
    take_ise_property(property.attribute("xil_pn:name").value(),
                      property.attribute("xil_pn:value").value(), xml.place(property), project);
  }
}

}  // namespace lcdsim
