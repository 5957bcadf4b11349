#include <fmt/format.h>

#include <bitset>
#include <cctype>
#include <cstring>
#include <utility>

#include "sim/design/vhdl/gates/cell_text.h"
#include "sim/design/vhdl/gates/dump_reader.h"
#include "sim/support/text.h"

namespace lcdsim::vhdl {
namespace {

/// `value` is a binary literal, or text in quotes.
std::string generic_literal(Generic::Type type, const std::string& value) {
  if (starts_with(value, "\"")) {
    const std::string text = value.substr(1, value.size() - 2);
    return type == Generic::Type::Text ? string_text(text) : "";
  }
  const std::string bits = to_lower(value.substr(value.find('b') + 1));
  if (type == Generic::Type::Bits || bits.find_first_not_of("01") != std::string::npos) {
    return literal_text(bits);
  }
  if (type == Generic::Type::Text) return string_text(characters_of(bits));
  const std::uint64_t word = std::bitset<64>(bits).to_ullong();
  if (type == Generic::Type::Integer) return std::to_string(static_cast<std::int32_t>(word));
  double real = 0;
  std::memcpy(&real, &word, sizeof real);
  return fmt::format("{:.17e}", real);
}

/// The values of each instance's generics, in the order of the instances, by their module.
using Listed = std::map<std::string, std::vector<std::vector<std::string>>>;

Listed list_values(std::string_view listing) {
  Listed listed;
  std::string module;
  bool in_list = false;
  for (const std::string& line : split(listing, '\n')) {
    if (starts_with(line, "module ")) {
      module = trim(line.substr(line.find(' ')));
      listed[module].clear();
    } else if (in_list && starts_with(line, "    .") &&
               ends_with(line.substr(0, line.size() - 1), ")")) {
      const std::size_t open = line.find('(') + 1;
      listed[module].back().push_back(line.substr(open, line.size() - 2 - open));
      in_list = line.back() == ',';
    } else {
      in_list = ends_with(line, " #(");
      if (in_list) listed[module].emplace_back();
    }
  }
  return listed;
}

}  // namespace

void read_generics(std::string_view listing, std::vector<GateModule>& modules) {
  Listed listed = list_values(listing);
  for (GateModule& module : modules) {
    const std::vector<std::vector<std::string>>& instances = listed[module.name];
    std::size_t next = 0;
    for (Cell& cell : module.cells) {
      if (cell.generics.empty()) continue;
      if (next == instances.size() || instances[next].size() != cell.generics.size()) {
        throw Untranslatable(cell.place, "GHDL does not tell the generics of " + quote(cell.name));
      }
      auto value = instances[next++].begin();
      for (Generic& generic : cell.generics) {
        generic.literal = generic_literal(generic.type, *value++);
      }
    }
  }
}

}  // namespace lcdsim::vhdl
