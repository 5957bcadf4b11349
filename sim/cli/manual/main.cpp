#include <iostream>

#include "sim/cli/manual/manual.h"
#include "sim/support/files.h"

int main(int count, char** arguments) {
  try {
    if (count != 4) throw lcdsim::Error("usage: lcdsim_manual_writer PAGE BASH-FILE ZSH-FILE");
    const lcdsim::Commands commands = lcdsim::all_commands();
    lcdsim::write_file(arguments[1], lcdsim::manual_page(commands));
    lcdsim::write_file(arguments[2], lcdsim::bash_completion(commands));
    lcdsim::write_file(arguments[3], lcdsim::zsh_completion(commands));
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
