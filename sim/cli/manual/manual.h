#pragma once
#include "sim/cli/commands/command.h"
#include "sim/cli/help/help.h"

namespace lcdsim {

using Commands = std::vector<std::unique_ptr<Command>>;

/// docs/commands.md.
[[nodiscard]] std::string command_reference(const Commands& commands);
/// lcdsim(1), in the `man` macros.
[[nodiscard]] std::string manual_page(const Commands& commands);
[[nodiscard]] std::string bash_completion(const Commands& commands);
[[nodiscard]] std::string zsh_completion(const Commands& commands);

}  // namespace lcdsim
