#include "sim/design/vhdl/vendor_components.h"

#include <fmt/format.h>

#include <map>

#include "sim/support/text.h"

namespace lcdsim {

const std::map<std::string_view, std::string_view>& vendor_component_files();

namespace vhdl {
namespace {

constexpr const char* kPackage = R"(library ieee; use ieee.std_logic_1164.all;
package lcdsim_vendor is
  type std_logic_2d is array (natural range <>, natural range <>) of std_logic;
{}end package;
)";

/// The type and default for each word of the lists that stands for them.
const std::map<std::string, std::string>& shorthands() {
  static const std::map<std::string, std::string> words{
      {"text", "string := \"\""},          {"number", "integer := -2147483647"},
      {"fraction", "real := -1.0e300"},    {"bits", "bit_vector := \"\""},
      {"flag", "boolean := false"},        {"in", "in std_ulogic := '0'"},
      {"in1", "in std_ulogic := '1'"},     {"out", "out std_ulogic := '0'"},
      {"inout", "inout std_ulogic := 'Z'"}};
  return words;
}

/// `in(8)` is a vector of that width, and `init_[64]` is init_00 to init_3f.
std::string declaration(std::string_view line) {
  const std::size_t colon = line.find(" : ");
  std::vector<std::string> names;
  for (const std::string& name : split(line.substr(0, colon), ' ')) {
    const std::size_t open = name.find('[');
    if (open == std::string::npos) names.push_back(name);
    const int count = open == std::string::npos ? 0 : std::stoi(name.substr(open + 1));
    for (int index = 0; index < count; ++index) {
      names.push_back(fmt::format("{}{:02x}", name.substr(0, open), index));
    }
  }
  std::string type(line.substr(colon + 3));
  const std::string word = type.substr(0, type.find('('));
  if (word == type && shorthands().count(word) > 0) {
    type = shorthands().at(word);
  } else if (word == "in" || word == "in1" || word == "out") {
    type =
        fmt::format("{} std_logic_vector({} - 1 downto 0) := (others => '{}')",
                    word == "out" ? "out" : "in", type.substr(word.size()), word == "in1" ? 1 : 0);
  }
  return join(names, ", ") + " : " + type;
}

std::string component_body(const std::string& list) {
  std::vector<std::string> generics;
  std::vector<std::string> ports;
  for (const std::string& item : split(list, ';')) {
    if (trim(item).empty()) continue;
    const std::string text = declaration(trim(item));
    const bool port =
        contains(text, ": in ") || contains(text, ": out ") || contains(text, ": inout ");
    (port ? ports : generics).push_back(text);
  }
  return (generics.empty() ? "" : "generic (" + join(generics, "; ") + "); ") + "port (" +
         join(ports, "; ") + ");";
}

/// The list of each component's generics and ports, by name. An entry in components/ reads
/// `NAME... is DECLARATION; ...`, and goes on over indented lines. After `NAME/a,b/c`, $1 stands
/// for `a b` and $2 for `c`.
const std::map<std::string, std::string>& component_lists() {
  static const std::map<std::string, std::string> lists = [] {
    std::map<std::string, std::string> found;
    for (const auto& file : vendor_component_files()) {
      for (const std::string& entry : split(replace_all(file.second, "\n  ", " "), '\n')) {
        const std::size_t end = entry.find(" is ");
        if (starts_with(entry, "--") || end == std::string::npos) continue;
        for (const std::string& member : split(entry.substr(0, end), ' ')) {
          const std::vector<std::string> parts = split(member, '/');
          std::string& list = found[parts[0]] = entry.substr(end + 4);
          for (std::size_t index = 1; index < parts.size(); ++index) {
            list =
                replace_all(list, fmt::format("${}", index), replace_all(parts[index], ",", " "));
          }
        }
      }
    }
    return found;
  }();
  return lists;
}

}  // namespace

bool is_vendor_component(const std::string& name) {
  return component_lists().count(name) > 0;
}

std::string vendor_package(const std::set<std::string>& names) {
  std::string components;
  for (const std::string& name : names) {
    if (!is_vendor_component(name)) continue;
    components += fmt::format("  component {} is {} end component;\n", name,
                              component_body(component_lists().at(name)));
  }
  return fmt::format(kPackage, components);
}

bool is_left_unset(const std::string& literal) {
  return literal.empty() || literal == "\"\"" || literal == "-2147483647" ||
         (starts_with(literal, "-1.0") && ends_with(literal, "e+300"));
}

}  // namespace vhdl
}  // namespace lcdsim
