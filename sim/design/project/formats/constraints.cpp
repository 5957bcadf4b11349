#include "sim/design/project/formats/constraints.h"

#include <fnmatch.h>

#include <algorithm>

#include "sim/design/project/formats/constraint_values.h"
#include "sim/design/project/formats/project.h"
#include "sim/design/sources/source_set.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

std::vector<std::string> ports_in(const std::vector<std::string>& lists, std::size_t first = 0) {
  std::vector<std::string> ports;
  for (; first < lists.size(); ++first) {
    for (std::string& item : tcl_items(lists[first])) {
      if (is_plain_word(item)) ports.push_back(std::move(item));
    }
  }
  return ports;
}

void take_create_clock(const TclCommand& command, ProjectFacts& facts) {
  const std::optional<std::string> period = command.option("-period");
  if (!period) throw Error(command.place, "create_clock has no -period");
  if (!is_plain_word(*period)) return;
  for (const std::string& port : ports_in(command.operands(" -add "))) {
    add_clock_constraint(facts, port, *period, "ns", command.place);
  }
}

void take_set_property(const TclCommand& command, ProjectFacts& facts) {
  const std::vector<std::string> operands = command.operands(" -quiet -verbose ");
  const std::optional<std::string> table = command.option("-dict");
  if (!table && operands.size() < 2) return;
  const std::vector<std::string> pairs =
      table ? tcl_items(*table) : std::vector{operands[0], operands[1]};
  for (const std::string& port : ports_in(operands, table ? 0 : 2)) {
    for (std::size_t index = 0; index + 1 < pairs.size(); index += 2) {
      const std::string name = to_lower(pairs[index]);
      if (name == "package_pin" || name == "loc") {
        facts.locations.push_back({port, pairs[index + 1], command.place});
      }
      if (name == "iostandard") add_io_standard(facts, port, pairs[index + 1], command.place);
    }
  }
}

void take_quartus_constraint(const TclCommand& command, ProjectFacts& facts) {
  const std::string value = join(command.operands(), " ");
  const std::string setting = to_lower(command.option("-name").value_or(""));
  const std::vector<std::string> ports = ports_in({command.option("-to").value_or("")});
  if (setting == "stratix_device_io_standard") {
    // The default gives way to any port's own standard, wherever in the file that stands.
    const std::size_t before = facts.volts.size();
    add_io_standard(facts, "*", value, command.place);
    std::rotate(facts.volts.begin(), facts.volts.begin() + static_cast<std::ptrdiff_t>(before),
                facts.volts.end());
  }
  for (const std::string& port : ports) {
    if (command.words[0] == "set_location_assignment") {
      facts.locations.push_back({port, value, command.place});
    }
    if (setting == "io_standard") add_io_standard(facts, port, value, command.place);
  }
}

/// As in a loop, a condition, or with a port that a command works out.
bool places_what_is_not_known(const TclCommand& command) {
  const std::string text = to_lower(join(command.words, " "));
  const bool places = contains(text, "package_pin") || contains(text, "set_location_assignment");
  return places && (!starts_with(text, "set_") || !is_plain_word(text));
}

}  // namespace

void take_tcl_constraint(const TclCommand& command, ProjectFacts& facts) {
  const std::string& name = command.words[0];
  facts.locations_incomplete |= places_what_is_not_known(command);
  if (name == "create_clock") take_create_clock(command, facts);
  if (name == "set_property") take_set_property(command, facts);
  if (ends_with(name, "_assignment")) take_quartus_constraint(command, facts);
  if (name != "set_io" && name != "set_frequency") return;
  const std::vector<std::string> operands = command.operands(" -nowarn --warn-no-port ");
  if (operands.size() < 2) {
    if (name == "set_io" && command.option("-pinname") && !operands.empty()) return;
    throw Error(command.place, name + " needs a port and a value");
  }
  if (name == "set_io") facts.locations.push_back({operands[0], operands[1], command.place});
  if (name == "set_frequency")
    add_clock_constraint(facts, operands[0], operands[1], "MHz", command.place);
}

void read_constraints(const std::filesystem::path& file, ProjectFacts& facts) {
  const std::string extension = extension_of(file);
  // Lines pasted from a board's manual bring no-break spaces.
  const std::string text = replace_all(read_source(file), "\u00A0", " ");
  if (extension == ".ucf" || extension == ".cst" || extension == ".lpf") {
    take_constraint_statements(text, file, facts);
  } else if (!contains(text, "SCHEMATIC START")) {  // ISE writes a .pcf of another kind.
    for (const TclCommand& command : read_tcl(text, file)) take_tcl_constraint(command, facts);
  }
}

bool covers(std::string_view constrained, std::string_view port) {
  // Buses are written db[3], db<3> or db(3). Angles mean nothing to fnmatch.
  const auto tidy = [](std::string_view name) {
    std::string text = to_lower(name);
    for (char& letter : text) {
      if (letter == '[' || letter == '(') letter = '<';
      if (letter == ']' || letter == ')') letter = '>';
    }
    return text;
  };
  const std::string pattern = tidy(constrained);
  const std::string name = tidy(port);
  const std::string whole = name.substr(0, name.find('<'));
  const auto fits = [&](const std::string& text) {
    return fnmatch(pattern.c_str(), text.c_str(), FNM_NOESCAPE) == 0;
  };
  if (fits(name) || fits(whole)) return true;
  if (!starts_with(pattern, whole + "<") || !ends_with(pattern, ">")) return false;
  if (name == whole) return true;
  const auto index_text = [&](const std::string& text) {
    return text.substr(whole.size() + 1, text.size() - whole.size() - 2);
  };
  const std::vector<std::string> ends = split(replace_all(index_text(pattern), "..", ":"), ':');
  if (ends.size() != 2) return false;
  const auto bit = to_integer(index_text(name));
  const auto left = to_integer(ends[0]);
  const auto right = to_integer(ends[1]);
  return bit && left && right && std::min(*left, *right) <= *bit && *bit <= std::max(*left, *right);
}

}  // namespace lcdsim
