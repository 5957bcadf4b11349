#include <iostream>

#include "sim/cli/manual/manual.h"
#include "sim/support/files.h"

int main(int count, char** arguments) {
  try {
    if (count != 5) throw lcdsim::Error("usage: lcdsim_manual_writer PAGE BASH ZSH REFERENCE");
    const lcdsim::Commands commands = lcdsim::all_commands();
    lcdsim::write_file(arguments[1], lcdsim::manual_page(commands));
    lcdsim::write_file(arguments[2], lcdsim::bash_completion(commands));
    lcdsim::write_file(arguments[3], lcdsim::zsh_completion(commands));
    lcdsim::write_file(arguments[4], lcdsim::command_reference(commands));
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
