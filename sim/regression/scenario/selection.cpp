#include "sim/regression/scenario/selection.h"

#include <fmt/format.h>
#include <fnmatch.h>

#include <algorithm>

#include "sim/design/project/gather.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

namespace fs = std::filesystem;

bool is_toml(const fs::path& path) {
  return to_lower(path.extension().string()) == ".toml";
}

bool is_folder(const fs::path& path) {
  std::error_code ignored;
  return fs::is_directory(path, ignored);
}

/// Only keys that no scenario has may count, or a mistyped scenario would be passed over.
bool is_profile(const TomlValue& document) {
  const auto has = [&](const char* key) { return document.find(key) != nullptr; };
  const std::array profile_keys{"extends", "panel", "timing"};
  const std::array scenario_keys{"module", "steps", "master", "design", "expect"};
  return std::any_of(profile_keys.begin(), profile_keys.end(), has) &&
         std::none_of(scenario_keys.begin(), scenario_keys.end(), has);
}

std::vector<fs::path> toml_files_under(const fs::path& folder) {
  std::vector<fs::path> files;
  std::error_code fault;
  fs::recursive_directory_iterator entry(folder, fault);
  for (; !fault && entry != fs::end(entry); entry.increment(fault)) {
    if (starts_with(entry->path().filename().string(), ".")) {
      entry.disable_recursion_pending();
    } else if (is_toml(entry->path()) && !is_folder(entry->path())) {
      files.push_back(entry->path());
    }
  }
  if (fault) throw Error({folder}, "cannot be listed: " + fault.message());
  std::sort(files.begin(), files.end());
  return files;
}

/// Projects hold other tools' settings in TOML. A broken file counts, so that it gets reported.
bool may_be_scenario(const fs::path& file) {
  try {
    const TomlValue document = read_toml(file);
    const std::array keys{"module", "steps", "master", "design", "expect", "format", "golden"};
    return !is_profile(document) && std::any_of(keys.begin(), keys.end(), [&](const char* key) {
      return document.find(key) != nullptr;
    });
  } catch (const Error&) {
    return true;
  }
}

}  // namespace

bool names_scenarios(const fs::path& operand) {
  if (!is_folder(operand)) return is_toml(operand);
  const std::vector<fs::path> files = toml_files_under(operand);
  return std::any_of(files.begin(), files.end(), may_be_scenario) || !holds_design(operand);
}

std::vector<Scenario> load_scenarios(const std::vector<fs::path>& operands,
                                     const ScenarioOverrides& overrides) {
  std::vector<Scenario> scenarios;
  for (const fs::path& operand : operands) {
    const bool folder = is_folder(operand);
    const std::size_t before = scenarios.size();
    for (const fs::path& file : folder ? toml_files_under(operand) : std::vector{operand}) {
      const TomlValue document = read_toml(file);
      if (is_profile(document) && folder) continue;
      if (is_profile(document)) throw Error({file}, "is a module profile; give it to --module");
      fs::path name = folder ? file.lexically_relative(operand) : file.filename();
      for (Scenario& scenario :
           read_scenarios(document, name.replace_extension(), file.parent_path(), overrides)) {
        scenarios.push_back(std::move(scenario));
      }
    }
    if (scenarios.size() == before) {
      throw Error({operand}, "holds no scenario (*.toml), project file, Verilog or VHDL");
    }
  }
  return scenarios;
}

std::vector<Scenario> filter_scenarios(std::vector<Scenario> scenarios,
                                       const std::vector<std::string>& patterns) {
  const auto left_out = [&](const Scenario& scenario) {
    const std::string title = title_of(scenario);
    return std::none_of(patterns.begin(), patterns.end(), [&](const std::string& pattern) {
      return contains(title, pattern) || fnmatch(pattern.c_str(), title.c_str(), 0) == 0 ||
             fnmatch(pattern.c_str(), scenario.settings.name.c_str(), 0) == 0;
    });
  };
  scenarios.erase(std::remove_if(scenarios.begin(), scenarios.end(), left_out), scenarios.end());
  if (scenarios.empty()) throw Error({"--filter"}, "no run matches; see --list-scenarios");
  return scenarios;
}

std::vector<Scenario> shard_scenarios(std::vector<Scenario> scenarios, const std::string& shard) {
  const std::vector<std::string> parts = split(shard, '/');
  const std::int64_t index = parts.size() == 2 ? to_integer(trim(parts[0])).value_or(0) : 0;
  const std::int64_t count = parts.size() == 2 ? to_integer(trim(parts[1])).value_or(0) : 0;
  if (index < 1 || index > count) {
    throw Error({"--shard"}, quote(shard) + " is not K/N with K from 1 to N, such as 2/4");
  }
  std::vector<Scenario> kept;
  for (std::size_t position = index - 1; position < scenarios.size(); position += count) {
    kept.push_back(std::move(scenarios[position]));
  }
  if (kept.empty()) {
    throw Error({"--shard"}, fmt::format("{} is empty: the scenarios make only {}", shard,
                                         count_of(scenarios.size(), "run")));
  }
  return kept;
}

std::string title_of(const Scenario& scenario) {
  return scenario.settings.name + " on " + scenario.settings.profile.name;
}

}  // namespace lcdsim
