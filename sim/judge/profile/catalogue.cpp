#include "sim/judge/profile/catalogue.h"

#include <algorithm>
#include <map>

#include "sim/judge/profile/profile_reader.h"
#include "sim/support/text.h"

namespace lcdsim {

const std::map<std::string_view, std::string_view>& profile_files();

namespace {

constexpr std::int64_t kProfileFormat = 1;
constexpr std::size_t kLongestChain = 16;

TomlValue profile_document(const std::string& name, const Place& place,
                           const std::filesystem::path& folder) {
  const auto built_in = profile_files().find(to_lower(trim(name)) + ".toml");
  if (built_in != profile_files().end()) {
    return parse_toml(built_in->second, std::string(built_in->first));
  }
  if (!ends_with(to_lower(name), ".toml") && !contains(name, "/")) {
    throw Error(place, "unknown module " + quote(name) + suggest(name, built_in_names()) +
                           " `lcdsim modules` lists them");
  }
  if (!std::filesystem::exists(folder / name)) {
    throw Error(place, "there is no module profile " + quote((folder / name).string()));
  }
  return read_toml(folder / name);
}

}  // namespace

std::vector<std::string> module_names() {
  return {"jhd659", "jhd629", "jhd202c", "jhd404a", "jhb1602i"};
}

std::vector<std::string> built_in_names() {
  std::vector<std::string> names = module_names();
  for (const auto& file : profile_files()) {
    const std::string name = std::filesystem::path(file.first).stem();
    if (std::find(names.begin(), names.end(), name) == names.end()) names.push_back(name);
  }
  return names;
}

ModuleProfile find_profile(const std::string& name, const Place& place,
                           const std::filesystem::path& folder) {
  std::vector<TomlValue> documents{profile_document(name, place, folder)};
  while (true) {
    check_format_version(documents.back(), kProfileFormat);
    const TomlValue* base = documents.back().find("extends");
    if (base == nullptr) return read_profile(documents);
    if (documents.size() == kLongestChain) base->fail("loops, or goes through more than 16 files");
    documents.push_back(profile_document(base->text(), base->place,
                                         std::filesystem::path(base->place.source).parent_path()));
  }
}

std::vector<ModuleProfile> find_profiles(const std::string& name, const Place& place,
                                         const std::filesystem::path& folder) {
  std::vector<ModuleProfile> profiles;
  for (const std::string& each : to_lower(name) == "all" ? module_names() : std::vector{name}) {
    profiles.push_back(find_profile(each, place, folder));
  }
  return profiles;
}

}  // namespace lcdsim
