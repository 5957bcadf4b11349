#include "sim/design/project/formats/block_settings.h"

#include <fmt/format.h>

#include "sim/design/project/formats/json_file.h"
#include "sim/design/project/formats/project.h"
#include "sim/design/project/formats/xml_file.h"
#include "sim/design/sources/source_set.h"
#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim {

BlockSettings::BlockSettings(const std::filesystem::path& file) : file_(file) {
  const std::string text = read_source(file);
  if (extension_of(file) == ".xco") {
    Place place{file};
    for (const std::string& line : split(text, '\n')) {
      ++place.line;
      const std::size_t equals = line.find('=');
      if (!starts_with(line, "CSET ") || equals == std::string::npos) continue;
      add(line.substr(5, equals - 5), line.substr(equals + 1), place);
    }
  } else if (starts_with(trim(text), "{")) {
    read_json(text);
  } else {
    read_xml();
  }
}

void BlockSettings::add(const std::string& key, const std::string& value, const Place& place) {
  settings_[to_lower(trim(key))] = {key, std::string(trim(value)), place};
}

void BlockSettings::read_xml() {
  const XmlFile xml(file_, "spirit:design", "Vivado IP file");
  const pugi::xml_node values = xml.root().first_element_by_path(
      "spirit:componentInstances/spirit:componentInstance/spirit:configurableElementValues");
  for (const pugi::xml_node setting : values.children()) {
    const std::string key = setting.attribute("spirit:referenceId").value();
    if (contains(key, "PARAM_VALUE."))
      add(key.substr(key.find('.') + 1), setting.child_value(), xml.place(setting));
  }
}

void BlockSettings::read_json(const std::string& text) {
  constexpr std::size_t kMostSettings = 20'000;
  const JsonFile json(text, file_);
  try {
    for (const auto& group : json.root.at("ip_inst").at("parameters")) {
      if (group.size() > kMostSettings) throw Error({file_}, "has over 20000 settings");
      for (const auto& [key, values] : group.items()) {
        // Only a frequency is ever cited, and finding a line takes time.
        add(key, values.at(0).at("value"),
            contains(key, "OUT_FREQ") ? json.place_of(key) : Place{file_});
      }
    }
  } catch (const nlohmann::json::exception&) {
    throw Error({file_},
                "is no Vivado IP file: it needs ip_inst, with parameters and their values");
  }
}

const Assignment* BlockSettings::find(const std::string& key) const {
  const auto found = settings_.find(key);
  return found == settings_.end() ? nullptr : &found->second;
}

std::string BlockSettings::word(const std::string& key) const {
  return find(key) != nullptr ? to_lower(find(key)->value) : "";
}

std::string BlockSettings::module() const {
  return find("component_name") != nullptr ? find("component_name")->value : file_.stem().string();
}

std::vector<BlockClock> BlockSettings::clocks() const {
  constexpr int kWizardOutputs = 7;
  std::vector<BlockClock> clocks;
  for (int output = 1; output <= kWizardOutputs; ++output) {
    if (output > 1 && word(fmt::format("clkout{}_used", output)) != "true") continue;
    // The frequency that the wizard could reach, where the file has it.
    const Assignment* megahertz = find(fmt::format("c_clkout{}_out_freq", output));
    if (megahertz == nullptr) megahertz = find(fmt::format("clkout{}_requested_out_freq", output));
    if (megahertz == nullptr) continue;
    const Assignment* port = find(fmt::format("clk_out{}_port", output));
    clocks.push_back({module(), port != nullptr ? port->value : fmt::format("clk_out{}", output),
                      parse_frequency(megahertz->value + "MHz", megahertz->place),
                      megahertz->place});
  }
  return clocks;
}

}  // namespace lcdsim
