#include "sim/cli/commands/commands.h"

namespace lcdsim {

std::vector<std::unique_ptr<Command>> all_commands() {
  std::vector<std::unique_ptr<Command>> commands;
  commands.push_back(make_run_command());
  commands.push_back(make_fix_command());

  commands.push_back(make_check_command());
  commands.push_back(make_diff_command());
  commands.push_back(make_view_command());

  commands.push_back(make_init_command());

  commands.push_back(make_modules_command());
  commands.push_back(make_explain_command());
  return commands;
}

}  // namespace lcdsim
