#include <unistd.h>

#include <CLI/CLI.hpp>
#include <iostream>

#include "sim/capture/vcd/fst_child.h"
#include "sim/cli/commands/command.h"
#include "sim/cli/help/help.h"
#include "sim/cosim/worker_entry.h"
#include "sim/output/error_reports.h"
#include "sim/output/text/style.h"
#include "sim/support/cleanup.h"
#include "sim/support/files.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

void add_flag(CLI::App& app, const Flag& flag) {
  if (bool* const* on = std::get_if<bool*>(&flag.target)) {
    app.add_flag(flag.name, **on, flag.help);
    return;
  }
  CLI::Option* option = nullptr;
  if (auto* const* list = std::get_if<std::vector<std::string>*>(&flag.target)) {
    option = app.add_option(flag.name, **list, flag.help);
    // One value a flag, so that operands may follow it.
    if (flag.name[0] == '-') option->allow_extra_args(false);
  } else {
    auto* const target = std::get<std::optional<std::string>*>(flag.target);
    option = app.add_option_function<std::string>(
        flag.name, [target](const std::string& value) { *target = value; }, flag.help);
  }
  option->type_name(flag.value)->required(flag.required);
}

/// The parser's own message for a mistyped word does not say what was probably meant.
void refuse_unknown_words(const CLI::App& app, const std::vector<std::string>& known,
                          const std::string& kind) {
  for (const std::string& word : app.remaining()) {
    if (word == "--") continue;
    const bool flag = starts_with(word, "-");
    if (flag != (kind == "flag")) throw Error("unexpected " + quote(word) + "; see --help");
    throw Error("unknown " + kind + " " + quote(word) + suggest(word, known));
  }
}

std::string help_for(const CLI::App& app, const std::vector<std::unique_ptr<Command>>& commands) {
  std::vector<std::vector<std::string>> summaries;
  for (const auto& command : commands) {
    if (app.got_subcommand(command->name())) {
      return command_help(command->name(), command->summary(), command->flags());
    }
    summaries.push_back({command->name(), command->summary()});
  }
  return program_help(summaries);
}

ExitStatus run_command_line(int count, char** arguments) {
  CLI::App app("", "lcdsim");
  app.set_version_flag("--version", "lcdsim " LCDSIM_VERSION);
  app.allow_extras()->require_subcommand(0, 1);
  const std::vector<std::unique_ptr<Command>> commands = all_commands();
  std::vector<std::string> names;
  for (const auto& command : commands) {
    names.push_back(command->name());
    CLI::App* parser = app.add_subcommand(command->name(), command->summary());
    for (const Flag& flag : command->flags()) add_flag(*parser, flag);
  }
  try {
    app.parse(count, arguments);
  } catch (const CLI::CallForHelp&) {
    print(help_for(app, commands));
    return ExitStatus::Pass;
  } catch (const CLI::Success& request) {
    app.exit(request);
    return ExitStatus::Pass;
  } catch (const CLI::ParseError& error) {
    throw Error(std::string(error.what()) + "; see --help");
  }
  refuse_unknown_words(app, names, "command");
  for (const auto& command : commands) {
    if (!app.got_subcommand(command->name())) continue;
    std::vector<std::string> flags;
    for (const Flag& flag : command->flags()) flags.push_back(flag.name);
    refuse_unknown_words(*app.get_subcommand(command->name()), flags, "flag");
    return command->run();
  }
  std::cerr << help_for(app, commands);
  return ExitStatus::CouldNotRun;
}

}  // namespace
}  // namespace lcdsim

int main(int count, char** arguments) {
  try {
    lcdsim::serve_if_worker({arguments + 1, arguments + count});
    lcdsim::capture::serve_if_fst_converter({arguments + 1, arguments + count});
    lcdsim::clean_up_on_signals();
    return static_cast<int>(lcdsim::run_command_line(count, arguments));
  } catch (const std::exception& error) {
    const auto style = lcdsim::Style::for_descriptor(STDERR_FILENO);
    std::cerr << "lcdsim: " << style.as(lcdsim::Severity::Error, "error: ")
              << lcdsim::printable(error.what()) << '\n';
    lcdsim::write_error_reports({arguments + 1, arguments + count}, error.what());
    return static_cast<int>(lcdsim::ExitStatus::CouldNotRun);
  }
}
