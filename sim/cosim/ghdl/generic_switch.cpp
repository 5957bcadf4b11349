#include "sim/cosim/ghdl/generic_switch.h"

#include <fmt/format.h>

#include <algorithm>
#include <bitset>
#include <cstring>

#include "sim/cosim/verilator/messages.h"
#include "sim/design/vhdl/gates/cell_text.h"
#include "sim/design/vhdl/gates/verilog_writer.h"
#include "sim/support/text.h"

namespace lcdsim::vhdl {
namespace {

constexpr const char* kNotGiven = "lcdsim_not_given";
constexpr double kRealNotGiven = -1e300;
constexpr const char* kAsking = "lcdsim needs the generics of ";

bool is_real(const InterfaceItem& generic) {
  return type_mark(generic.subtype) == "real";
}

std::uint64_t low_word(const std::string& bits) {
  return std::bitset<64>(bits.substr(bits.size() - std::min<std::size_t>(bits.size(), 64)))
      .to_ullong();
}

/// As `--param` would give it. Unset if Verilog leaves the generic alone.
std::optional<std::string> given_value(const InterfaceItem& generic, const std::string& bits) {
  const std::uint64_t word = low_word(bits);
  if (is_real(generic)) {
    double real = 0;
    std::memcpy(&real, &word, sizeof real);
    return real == kRealNotGiven ? std::nullopt : std::optional(fmt::format("{:.17e}", real));
  }
  std::string text = characters_of(bits);
  const std::string mark = type_mark(generic.subtype);
  if (text == kNotGiven) return std::nullopt;
  if (mark == "string") return '"' + text + '"';
  if (ends_with(mark, "_vector") || ends_with(mark, "signed")) return bits;
  if (mark == "boolean" && word > 1) return text;
  return bits.size() == 32 ? std::to_string(static_cast<std::int32_t>(word)) : std::to_string(word);
}

}  // namespace

std::string spelling_in(const EntityUse& use, const std::string& name) {
  const auto found = use.spellings.find(to_lower(name));
  return found == use.spellings.end() ? name : found->second;
}

GenericSwitch::GenericSwitch(const Entity& entity, std::string name, const EntityUse& use)
    : entity_(entity), name_(std::move(name)), use_(use) {}

std::string GenericSwitch::spelling(const InterfaceItem& item) const {
  return spelling_in(use_, item.name.spelling());
}

std::optional<GenericSwitch::Values> GenericSwitch::wanted_by(std::string_view refusal) const {
  const std::string lead = kAsking + name_ + ": ";
  for (std::size_t at = refusal.find(lead); at != refusal.npos; at = refusal.find(lead, at + 1)) {
    const std::string_view rest = refusal.substr(at + lead.size());
    Values values = split(trim(rest.substr(0, rest.find_first_not_of("01 "))), ' ');
    const auto known = [&](const auto& variant) { return variant.first == values; };
    const bool whole = values.size() == entity_.generics.size() && !values[0].empty();
    if (whole && std::none_of(variants_.begin(), variants_.end(), known)) return values;
  }
  return std::nullopt;
}

std::vector<Assignment> GenericSwitch::assignments(const Values& values) const {
  std::vector<Assignment> given;
  for (std::size_t index = 0; index < values.size(); ++index) {
    const InterfaceItem& generic = entity_.generics[index];
    if (const auto value = given_value(generic, values[index])) {
      given.push_back({generic.name[0].lower(), *value, use_.instances.at(0).place});
    }
  }
  return given;
}

void GenericSwitch::add_variant(const Values& values, const GateModule& module) {
  Variant& variant = variants_.emplace_back(values, Variant{module.name, {}}).second;
  for (const GatePort& port : module.ports) variant.widths[port.name] = module.width(port.net);
}

std::string GenericSwitch::port_text(const InterfaceItem& port) const {
  std::string left;
  for (std::size_t index = 0; index < variants_.size(); ++index) {
    const std::map<std::string, int>& widths = variants_[index].second.widths;
    if (const auto width = widths.find(spelling(port)); width != widths.end()) {
      left += fmt::format("lcdsim_variant == {} ? {} : ", index, width->second - 1);
    }
  }
  const char* kind = port.mode == "in" ? "input" : port.mode == "inout" ? "inout" : "output";
  return fmt::format("{} [({}0):0] {}; ", kind, left, escaped(spelling(port)));
}

std::string GenericSwitch::text() const {
  std::string body;
  std::vector<std::string> values;
  for (const InterfaceItem& generic : entity_.generics) {
    const std::string name = escaped(spelling(generic));
    body += is_real(generic) ? fmt::format("parameter real {} = {}; ", name, kRealNotGiven)
                             : fmt::format("parameter {} = \"{}\"; ", name, kNotGiven);
    values.push_back(is_real(generic) ? "$realtobits(" + name + ")" : name);
  }
  body += "localparam lcdsim_variant = ";
  std::string choice;
  for (std::size_t index = 0; index < variants_.size(); ++index) {
    const auto& [known, variant] = variants_[index];
    for (std::size_t at = 0; at < values.size(); ++at) {
      body += fmt::format("$bits({0}) == {1} && {0} == {2} && ", values[at], known[at].size(),
                          literal_text(known[at]));
    }
    body += fmt::format("1 ? {} : ", index);
    std::vector<std::string> pins;
    pins.reserve(variant.widths.size());
    for (const auto& port : variant.widths)
      pins.push_back(fmt::format(".{0}({0})", escaped(port.first)));
    choice += fmt::format("if (lcdsim_variant == {}) begin : vhdl {} {}({}); end else ", index,
                          escaped(variant.module), escaped(name_), join(pins, ", "));
  }
  body += "-1; ";
  std::vector<std::string> ports;
  for (const InterfaceItem& port : entity_.ports) {
    ports.push_back(escaped(spelling(port)));
    body += port_text(port);
  }
  const Place place = entity_.name.place();
  return fmt::format("{}module {}({}); {}{}$error(\"{}{}: {}.\", {}); endmodule\n",
                     line_directive({to_line_name(place.source), place.line}), escaped(name_),
                     join(ports, ", "), body, choice, kAsking, name_,
                     join(Values(values.size(), "%b"), " "), join(values, ", "));
}

}  // namespace lcdsim::vhdl
