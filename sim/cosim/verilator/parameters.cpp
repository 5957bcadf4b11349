#include "sim/cosim/verilator/parameters.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <map>

#include "sim/design/ports/port_value.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

bool is_plain_number(const std::string& text) {
  char* end = nullptr;
  std::strtod(text.c_str(), &end);
  return !text.empty() && *end == '\0' && text.find_first_not_of("0123456789.eE+-") == text.npos;
}

std::string string_literal(const Assignment& given, std::string text) {
  if (text.size() > 1 && text.front() == '"' && text.back() == '"') {
    text = text.substr(1, text.size() - 2);
  }
  if (text.find_first_of("\"\\\n\r") != std::string::npos) {
    throw Error(given.place, "a parameter's text cannot hold quotes, backslashes or line breaks");
  }
  return '"' + text + '"';
}

std::string to_literal(const Assignment& given) {
  constexpr std::uint64_t kLargestInteger = 0x7FFF'FFFF;
  std::string text(trim(given.value));
  const bool word = !text.empty() && std::isalpha(static_cast<unsigned char>(text[0])) != 0;
  if (word && text != "true" && text != "false") return string_literal(given, given.value);
  const Tokens tokens(text);
  if (tokens.size() == 1 && tokens[0].kind == Token::Kind::Number && contains(text, "'")) {
    return std::string(tokens[0].text);
  }
  if (const auto number = parse_unsigned(text)) {
    return fmt::format("{}{}", *number > kLargestInteger ? "64'd" : "", *number);
  }
  if (is_plain_number(text)) return text;
  if (tokens[0].kind != Token::Kind::Number) return string_literal(given, given.value);
  throw Error(given.place, fmt::format("{} is not a number for {}; put text in double quotes",
                                       quote(text), quote(given.name)));
}

bool defaults_to_a_number(const Tokens& tokens, const ModuleOutline& top, std::string_view name) {
  for (std::size_t at = top.whole.begin; at < top.whole.end; ++at) {
    if (tokens[at].name() == name && tokens[at + 1] == "=")
      return tokens[at + 2].kind == Token::Kind::Number;
  }
  return false;
}

}  // namespace

std::vector<Assignment> parameter_literals(const std::vector<Assignment>& given,
                                           const Tokens& tokens, const ModuleOutline& top) {
  const std::vector<std::string> known(top.parameters.begin(), top.parameters.end());
  std::map<std::string, Assignment> by_name;
  for (const Assignment& parameter : given) {
    if (std::find(known.begin(), known.end(), parameter.name) == known.end()) {
      throw Error(parameter.place,
                  fmt::format("{} has no parameter {}{}", top.name, quote(parameter.name),
                              suggest(parameter.name, known)));
    }
    const std::string literal = to_literal(parameter);
    if (literal[0] == '"' && !starts_with(parameter.value, "\"") &&
        defaults_to_a_number(tokens, top, parameter.name)) {
      throw Error(parameter.place,
                  fmt::format("{} is a number, and {} is not; put text in double quotes",
                              quote(parameter.name), quote(parameter.value)));
    }
    by_name[parameter.name] = {parameter.name, literal, parameter.place};
  }
  std::vector<Assignment> literals;
  literals.reserve(by_name.size());
  for (const auto& entry : by_name) literals.push_back(entry.second);
  return literals;
}

}  // namespace lcdsim
