#include "sim/design/project/formats/vendors.h"
#include "sim/design/project/formats/xml_file.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

void take_diamond_option(const std::string& key, const std::string& value, const Place& place,
                         Project& project) {
  const std::string name = replace_all(to_lower(key), "_", " ");
  // def_top is only Diamond's own guess.
  if (name == "top" || (name == "def top" && project.facts.top.empty()))
    project.set_top(value, place);
  for (const std::string& part : split(value, ';')) {
    const std::string item(trim(part));
    const std::size_t equals = item.find('=');
    if (item.empty()) continue;
    if (name == "include path") project.add_include_folder(item, place);
    if (name == "verilog directives") project.defines.push_back(item);
    if (name != "hdl param" && name != "hdl parameters") continue;
    if (equals == std::string::npos) throw Error(place, quote(item) + " is not NAME=VALUE");
    project.facts.parameters.push_back({item.substr(0, equals), item.substr(equals + 1), place});
  }
}

void take_diamond_source(const XmlFile& xml, pugi::xml_node source, Project& project,
                         FileFinder& finder) {
  std::filesystem::path name = with_slashes(xml.required(source, "name"));
  const Place place = xml.place(source);
  if (source.attribute("excluded").as_bool() ||
      std::string_view(source.attribute("syn_sim").value()) == "SimOnly") {
    project.disable_file(name, place);
    return;
  }
  // An IPexpress module stands for the source that was generated beside it.
  if (extension_of(name) == ".ipx" &&
      !find_as_written(name.replace_extension(".vhd"), project.file.parent_path())) {
    name.replace_extension(".v");
  }
  project.add_file(finder, name, place, source.child("Options").attribute("lib").value());
}

}  // namespace

void read_diamond_project(Project& project, FileFinder& finder) {
  const XmlFile xml(project.file, "BaliProject", "Diamond project");
  pugi::xml_node chosen = xml.root().find_child_by_attribute(
      "Implementation", "title", xml.root().attribute("default_implementation").value());
  if (!chosen) chosen = xml.root().child("Implementation");
  if (!chosen) throw Error(xml.place(xml.root()), "the project has no <Implementation>");
  const pugi::xml_node options = chosen.child("Options");
  for (const pugi::xml_attribute option : options.attributes()) {
    take_diamond_option(option.name(), option.value(), xml.place(options), project);
  }
  for (const pugi::xml_node option : options.children("Option")) {
    take_diamond_option(option.attribute("name").value(), option.attribute("value").value(),
                        xml.place(option), project);
  }
  for (const pugi::xml_node source : chosen.children("Source")) {
    take_diamond_source(xml, source, project, finder);
  }
}

}  // namespace lcdsim
