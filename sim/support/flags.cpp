#include "sim/support/flags.h"

#include <fmt/core.h>

#include <cctype>

#include "sim/support/text.h"

namespace lcdsim {
namespace {

const Flag& flag_named(const Flags& flags, const std::string& name) {
  std::vector<std::string> known;
  for (const Flag& flag : flags) {
    if (flag.name == name) return flag;
    known.push_back(flag.name);
  }
  throw Error("unknown flag " + quote(name) + suggest(name, known));
}

void store_value(const Flag& flag, const std::string& value) {
  if (auto* const* list = std::get_if<std::vector<std::string>*>(&flag.target)) {
    (*list)->push_back(value);
    return;
  }
  std::optional<std::string>& single = *std::get<std::optional<std::string>*>(flag.target);
  if (single) throw Error({flag.name}, "is given twice");
  single = value;
}

}  // namespace

Flags operator+(Flags first, const Flags& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

Assignment parse_assignment(const std::string& text, const std::string& flag,
                            const std::string& form) {
  const std::size_t equals = text.find('=');
  if (equals == std::string::npos || equals == 0) {
    throw Error({flag}, fmt::format("{} is not of the form {}", quote(text), form));
  }
  return {std::string(trim(text.substr(0, equals))), text.substr(equals + 1), {flag}};
}

std::vector<std::string> split_words(std::string_view text) {
  std::vector<std::string> words;
  bool in_word = false;
  char open_quote = 0;
  for (const char c : text) {
    if (open_quote == 0 && std::isspace(static_cast<unsigned char>(c)) != 0) {
      in_word = false;
      continue;
    }
    if (!in_word) words.emplace_back();
    in_word = true;
    if (c == open_quote) {
      open_quote = 0;
    } else if (open_quote == 0 && (c == '\'' || c == '"')) {
      open_quote = c;
    } else {
      words.back() += c;
    }
  }
  if (open_quote != 0) throw Error("a quote is never closed in the flags " + quote(text));
  return words;
}

void read_flag_words(const Flags& flags, const std::vector<std::string>& words) {
  for (auto word = words.begin(); word != words.end(); ++word) {
    const std::size_t equals = word->find('=');
    const Flag& flag = flag_named(flags, word->substr(0, equals));
    if (bool* const* on = std::get_if<bool*>(&flag.target)) {
      if (equals != std::string::npos) throw Error({flag.name}, "takes no value");
      **on = true;
    } else if (equals != std::string::npos) {
      store_value(flag, word->substr(equals + 1));
    } else if (++word == words.end() || starts_with(*word, "--")) {
      throw Error({flag.name}, "needs its " + flag.value);
    } else {
      store_value(flag, *word);
    }
  }
}

}  // namespace lcdsim
