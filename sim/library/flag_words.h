#pragma once
#include <string>
#include <vector>

#include "sim/cli/command.h"

namespace lcdsim {

/// Splits at blanks. Single or double quotes keep a word together; nothing else is special.
[[nodiscard]] std::vector<std::string> split_words(std::string_view text);

/// Fills the targets of `flags` from words such as "--strict", "--fosc=190kHz" and "--json" "a".
void read_flag_words(const Flags& flags, const std::vector<std::string>& words);

}  // namespace lcdsim
