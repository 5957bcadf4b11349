#include "sim/cli/commands.h"

namespace lcdsim {

std::vector<std::unique_ptr<Command>> all_commands() {
  std::vector<std::unique_ptr<Command>> commands;
  // run

  // check

  // diff

  // view

  // init

  // modules
  return commands;
}

}  // namespace lcdsim
