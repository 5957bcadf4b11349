#include "sim/regression/scenario/scenario_reader.h"

#include <fmt/format.h>

#include "sim/judge/profile/catalogue.h"
#include "sim/regression/scenario/design_steps.h"
#include "sim/regression/scenario/host_steps.h"
#include "sim/regression/scenario/matrix.h"
#include "sim/regression/scenario/step_list.h"
#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim {
namespace {

constexpr std::int64_t kScenarioFormat = 1;
constexpr std::size_t kMostStepsInFile = 1'000'000;

std::set<Rule> read_rules(const TomlValue& names) {
  std::set<Rule> rules;
  for (const TomlValue& name : names.one_or_more())
    rules.insert(parse_rule(name.text(), name.place));
  return rules;
}

Board read_board(const TomlValue& table) {
  table.allow_keys({"io_voltage", "rise_time", "fall_time", "delay"});
  Board board;
  if (const auto* volts = table.find("io_voltage")) {
    board.io_volts = parse_volts(volts->scalar_text(), volts->place);
  }
  if (const auto* time = table.find("rise_time")) board.enable_rise = time->time();
  if (const auto* time = table.find("fall_time")) board.enable_fall = time->time();
  if (const auto* delays = table.find("delay")) {
    for (const TomlValue& pin : delays->entries()) {
      board.set_delay(parse_pin_role(pin.key, pin.key_place), pin.time(), pin.place);
    }
  }
  return board;
}

void read_settings(const TomlValue& document, BenchSettings& settings) {
  if (const auto* fosc = document.find("fosc")) {
    settings.options.fosc = parse_oscillator(fosc->scalar_text(), fosc->place);
  }
  if (const auto* time = document.find("powered_for")) settings.options.powered_for = time->time();
  if (const auto* strict = document.find("strict")) settings.strict = strict->boolean();
  if (const auto* margin = document.find("margin")) settings.margin = margin->time();
  if (const auto* rules = document.find("waive")) settings.waived = read_rules(*rules);
  if (const auto* board = document.find("board")) settings.board = read_board(*board);
  if (const auto* expect = document.find("expect")) {
    expect->allow_keys({"rows", "fires"});
    if (const auto* rows = expect->find("rows")) settings.rows = read_rows(*rows);
    if (const auto* rules = expect->find("fires")) settings.must_fire = read_rules(*rules);
  }
}

std::vector<std::filesystem::path> read_paths(const TomlValue* paths,
                                              const std::filesystem::path& folder) {
  std::vector<std::filesystem::path> result;
  for (const TomlValue& path : paths != nullptr ? paths->one_or_more() : TomlValue::List{}) {
    result.push_back(folder / path.text());
    std::error_code ignored;
    if (!std::filesystem::exists(result.back(), ignored)) {
      throw Error(path.place, "there is no " + quote(result.back().string()));
    }
  }
  return result;
}

void read_design(const TomlValue& table, const std::filesystem::path& folder,
                 DesignRequest& design) {
  table.allow_keys({"project", "files", "file_lists", "include", "defines", "top", "clock", "reset",
                    "pins", "adapter", "parameters", "ties"});
  const auto entries = [&](const char* key) {
    return table.find(key) != nullptr ? table.at(key).entries() : TomlValue::List{};
  };
  design.files = read_paths(table.find("project"), folder);
  for (auto& file : read_paths(table.find("files"), folder))
    design.files.push_back(std::move(file));
  design.file_lists = read_paths(table.find("file_lists"), folder);
  if (design.files.empty() && design.file_lists.empty())
    table.fail("needs 'files' or 'file_lists', or a 'project'");
  design.include_folders = read_paths(table.find("include"), folder);
  if (const auto* defines = table.find("defines")) design.defines = defines->texts();
  if (const auto* top = table.find("top")) design.top = top->text();
  if (const auto* clock = table.find("clock"); clock != nullptr && !clock->is<TomlValue::Table>()) {
    design.clocks = {{"", clock->frequency(), clock->place}};
  } else {
    for (const TomlValue& port : entries("clock")) {
      design.clocks.push_back({port.key, port.frequency(), port.key_place});
    }
  }
  for (const TomlValue& port : entries("reset")) {
    design.resets.push_back({port.key, port.choice({"low", "high"}) == 1, port.key_place});
  }
  for (const TomlValue& pin : entries("pins")) {
    design.pins.push_back({parse_pin_role(pin.key, pin.key_place), pin.text(), pin.place});
  }
  if (const auto* name = table.find("adapter"))
    design.adapter = parse_adapter(name->text(), name->place);
  if (const auto* values = table.find("parameters")) design.parameters = read_assignments(*values);
  if (const auto* values = table.find("ties")) design.ties = read_assignments(*values);
}

void read_stimulus(const TomlValue& document, const std::filesystem::path& folder,
                   const ScenarioOverrides& overrides, Scenario& scenario) {
  DesignRequest& design = scenario.design;
  design.place = document.place;
  if (const auto* kernel = document.find("kernel")) {
    design.kernel = static_cast<Kernel>(kernel->choice({"direct", "systemc", "ghdl"}));
  }
  if (const auto* time = document.find("for")) scenario.script.duration = time->time();
  if (overrides.duration) scenario.script.duration = overrides.duration;

  const TomlValue* own = document.find("design");
  const TomlValue* master = document.find("master");
  if (own != nullptr && master != nullptr) {
    throw Error(master->key_place, "a scenario has [master] or [design], not both");
  }
  if (own != nullptr) {
    read_design(*own, folder, design);
    overrides.design(design);
    read_design_steps(document.find("steps"), scenario);
  } else {
    use_bundled_master(master, overrides.design, folder, scenario);
    read_host_steps(document.find("steps"), scenario);
  }
}

std::vector<ModuleProfile> read_modules(const TomlValue& document,
                                        const std::filesystem::path& folder) {
  const TomlValue* names = document.find("module");
  if (names == nullptr) return {find_profile(kDefaultModule)};
  std::vector<ModuleProfile> profiles;
  for (const TomlValue& name : names->one_or_more()) {
    if (profiles.size() > kMostCombinations) names->fail("lists too many modules");
    for (ModuleProfile& profile : find_profiles(name.text(), name.place, folder)) {
      profiles.push_back(std::move(profile));
    }
  }
  if (profiles.empty()) names->fail("is an empty list, which would leave nothing to run");
  return profiles;
}

/// "hello.vcd" becomes "hello.jhd629.bus_width-4.vcd".
std::filesystem::path golden_of(std::filesystem::path path,
                                const std::vector<std::string>& choices) {
  std::string stem = path.stem();
  for (const std::string& choice : choices) stem += "." + file_name_part(choice);
  return path.replace_filename(stem + path.extension().string());
}

}  // namespace

std::vector<Scenario> read_scenarios(const TomlValue& document, const std::string& name,
                                     const std::filesystem::path& folder,
                                     const ScenarioOverrides& overrides) {
  check_format_version(document, kScenarioFormat);
  document.allow_keys({"format", "name", "description", "module", "fosc", "powered_for", "for",
                       "kernel", "strict", "margin", "waive", "golden", "steps", "master", "design",
                       "board", "expect"});
  const std::vector<ModuleProfile> own_modules = read_modules(document, folder);
  const auto text_or = [&](const char* key, const std::string& otherwise) {
    return document.find(key) != nullptr ? document.at(key).text() : otherwise;
  };
  std::vector<Scenario> scenarios;
  std::size_t steps = 0;
  for_each_combination(document, [&](const TomlValue& chosen, std::vector<std::string> choices) {
    const std::string values = choices.empty() ? "" : "[" + join(choices, ",") + "]";
    if (own_modules.size() > 1) choices.insert(choices.begin(), "");
    for (const ModuleProfile& profile :
         overrides.modules.empty() ? own_modules : overrides.modules) {
      Scenario& scenario = scenarios.emplace_back();
      scenario.description = text_or("description", "");
      scenario.settings.name = text_or("name", name) + values;
      scenario.settings.profile = profile;
      read_settings(chosen, scenario.settings);
      overrides.settings(scenario.settings);
      read_stimulus(chosen, folder, overrides, scenario);
      if (own_modules.size() > 1) choices.front() = profile.name;
      if (const auto* golden = chosen.find("golden")) {
        scenario.golden = golden_of(folder / golden->text(), choices);
      }
      steps += scenario.script.steps.size();
      if (steps > kMostStepsInFile || scenarios.size() > kMostCombinations) {
        throw Error(document.place, fmt::format("asks for more than {} runs or {} steps in all",
                                                kMostCombinations, kMostStepsInFile));
      }
    }
  });
  return scenarios;
}

}  // namespace lcdsim
