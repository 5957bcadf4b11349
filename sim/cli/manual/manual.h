#pragma once
#include "sim/cli/commands/command.h"

namespace lcdsim {

using Commands = std::vector<std::unique_ptr<Command>>;

[[nodiscard]] inline bool is_operand(const Flag& flag) {
  return flag.name[0] != '-';
}
[[nodiscard]] inline bool is_repeatable(const Flag& flag) {
  return std::holds_alternative<std::vector<std::string>*>(flag.target);
}

/// lcdsim(1), in the `man` macros.
[[nodiscard]] std::string manual_page(const Commands& commands);
[[nodiscard]] std::string bash_completion(const Commands& commands);
[[nodiscard]] std::string zsh_completion(const Commands& commands);

}  // namespace lcdsim
