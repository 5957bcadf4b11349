#pragma once
#include "sim/cli/commands/command.h"

namespace lcdsim {

[[nodiscard]] std::unique_ptr<Command> make_run_command();
[[nodiscard]] std::unique_ptr<Command> make_fix_command();
[[nodiscard]] std::unique_ptr<Command> make_check_command();
[[nodiscard]] std::unique_ptr<Command> make_diff_command();
[[nodiscard]] std::unique_ptr<Command> make_view_command();
[[nodiscard]] std::unique_ptr<Command> make_init_command();
[[nodiscard]] std::unique_ptr<Command> make_modules_command();
[[nodiscard]] std::unique_ptr<Command> make_explain_command();

}  // namespace lcdsim
