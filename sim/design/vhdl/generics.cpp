#include "sim/design/vhdl/generics.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "sim/design/ports/port_value.h"
#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim::vhdl {
namespace {

bool is_made_of(std::string_view text, std::string_view characters) {
  return !text.empty() && text.find_first_not_of(characters) == std::string_view::npos;
}

std::string without(char mark, std::string text) {
  const bool enclosed = text.size() > 1 && text.front() == mark && text.back() == mark;
  return enclosed ? text.substr(1, text.size() - 2) : text;
}

std::string string_literal(const Assignment& given) {
  const auto is_control = [](unsigned char c) { return std::iscntrl(c) != 0; };
  if (std::any_of(given.value.begin(), given.value.end(), is_control)) {
    throw Error(given.place, "a generic's text cannot hold control characters");
  }
  return '"' + replace_all(without('"', given.value), "\"", "\"\"") + '"';
}

/// Digits 0 and 1 stand as they are, and 0x gives four bits a digit.
std::string vector_literal(const std::string& text) {
  if (is_made_of(without('"', text), "01")) return '"' + without('"', text) + '"';
  const std::string digits = starts_with(text, "0x")  ? text.substr(2)
                             : starts_with(text, "x") ? without('"', text.substr(1))
                                                      : "";
  return is_made_of(digits, "0123456789abcdef_") ? "x\"" + digits + '"' : "";
}

std::string real_literal(const std::string& text) {
  char* end = nullptr;
  const double value = std::strtod(text.c_str(), &end);
  return is_made_of(text, "0123456789.e+-") && *end == '\0' ? fmt::format("{:.17e}", value) : "";
}

/// An integer, also as 50e6, or the name of a value.
std::string other_literal(const std::string& text) {
  const bool word = is_made_of(text, "abcdefghijklmnopqrstuvwxyz0123456789_");
  if (word && std::isalpha(static_cast<unsigned char>(text[0])) != 0) return text;
  if (const auto number = parse_unsigned(text)) return std::to_string(*number);
  return is_made_of(text.substr(starts_with(text, "-") ? 1 : 0), "0123456789_e") ? text : "";
}

std::string literal_for(const InterfaceItem& generic, const Assignment& given) {
  const std::string mark = type_mark(generic.subtype);
  const std::string text = to_lower(trim(given.value));
  if (mark == "string") return string_literal(given);
  if (mark == "time" || mark == "delay_length") {
    return fmt::format("{} ps", parse_time(text, given.place).count());
  }
  std::string literal;
  if (mark == "real") {
    literal = real_literal(text);
  } else if (ends_with(mark, "_vector") || ends_with(mark, "signed")) {
    literal = vector_literal(text);
  } else if (mark == "boolean" || mark == "bit" || mark == "std_logic" || mark == "std_ulogic") {
    if (const std::uint64_t bit = parse_unsigned(without('\'', text)).value_or(2); bit < 2) {
      literal = mark == "boolean" ? fmt::format("{}", bit == 1) : fmt::format("'{}'", bit);
    }
  } else {
    literal = other_literal(text);
  }
  if (!literal.empty()) return literal;
  throw Error(given.place, fmt::format("{} is not a value for {}, which is {}", quote(given.value),
                                       quote(given.name), generic.subtype.spelling()));
}

}  // namespace

std::vector<GenericValue> generic_values(const Entity& top, const std::vector<Assignment>& given) {
  std::vector<GenericValue> values;
  std::vector<std::string> names;
  for (const InterfaceItem& generic : top.generics) {
    if (generic.subtype.count == 0) {
      throw Error(generic.name.place(),
                  "the top's generics must be constants; wrap it in an entity");
    }
    names.push_back(generic.name.spelling());
    values.push_back({names.back(), generic.subtype.spelling(), generic.initial.spelling()});
  }
  for (const Assignment& parameter : given) {
    std::size_t index = 0;
    while (index < names.size() && !top.generics[index].name[0].is(parameter.name)) ++index;
    if (index == names.size()) {
      throw Error(parameter.place,
                  fmt::format("{} has no generic {}{}", top.name.spelling(), quote(parameter.name),
                              suggest(parameter.name, names)));
    }
    values[index].value = literal_for(top.generics[index], parameter);
  }
  for (std::size_t index = 0; index < values.size(); ++index) {
    if (!values[index].value.empty()) continue;
    throw Error(
        top.generics[index].name.place(),
        fmt::format("generic {0} has no default. Give it with --param {0}=VALUE", names[index]));
  }
  return values;
}

}  // namespace lcdsim::vhdl
