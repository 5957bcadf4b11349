#pragma once
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "sim/support/error.h"

namespace lcdsim {

/// A flag, or an operand if the name has no dash. The parser, help, manual page and shell
/// completion are all made from these.
struct Flag {
  std::string name;
  std::string value;  ///< What it takes, such as "FILE"; empty for a switch.
  std::string help;
  std::variant<bool*, std::optional<std::string>*, std::vector<std::string>*> target;
  bool required = false;
};
using Flags = std::vector<Flag>;

[[nodiscard]] Flags operator+(Flags first, const Flags& second);

/// NAME=VALUE as the user gave it.
struct Assignment {
  std::string name;
  std::string value;
  Place place;
};

/// Splits the NAME=VALUE of `flag`. `form` shows how it is written.
[[nodiscard]] Assignment parse_assignment(const std::string& text, const std::string& flag,
                                          const std::string& form);

/// Splits at blanks. Single or double quotes keep a word together; nothing else is special.
[[nodiscard]] std::vector<std::string> split_words(std::string_view text);

/// Fills the targets of `flags` from words such as "--strict", "--fosc=190kHz" and "--json" "a".
void read_flag_words(const Flags& flags, const std::vector<std::string>& words);

}  // namespace lcdsim
