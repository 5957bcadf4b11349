#include "sim/cli/help/help.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/support/text.h"

namespace lcdsim {
namespace {

constexpr std::size_t kHelpWidth = 100;
constexpr std::size_t kFlagColumn = 32;
constexpr std::size_t kExampleColumn = 48;
constexpr std::size_t kCommandColumn = 12;
constexpr const char* kExitStatuses =
    "\nExit status: 0 pass, 1 fail, 2 could not run, 3 inconclusive.\n";

/// `right` starts at `column`, on the next line if `left` reaches that far, and wraps there.
std::string two_columns(const std::string& left, std::string_view right, std::size_t column) {
  std::string text;
  std::string line = "  " + left + " ";
  for (const std::string& word : split(right, ' ')) {
    const bool first = line.size() == left.size() + 3 && text.empty();
    if (first ? line.size() >= column : line.size() + 1 + word.size() > kHelpWidth) {
      text += line.erase(line.find_last_not_of(' ') + 1) + "\n";
      line.clear();
    }
    line.resize(std::max(line.size(), column - 1), ' ');
    line += " " + word;
  }
  return text + line + "\n";
}

std::string example_line(const Example& example) {
  return two_columns("lcdsim " + std::string(example.command), example.purpose, kExampleColumn);
}

}  // namespace

std::string flag_usage(const Flag& flag) {
  if (is_operand(flag)) return flag.value + (is_repeatable(flag) ? "..." : "");
  return flag.name + (flag.value.empty() ? "" : " " + flag.value);
}

std::string flag_meaning(const Flag& flag) {
  return flag.help + (is_repeatable(flag) && !is_operand(flag) ? ". Repeatable" : "");
}

std::string usage_line(const std::string& command, const Flags& flags) {
  std::string line = "lcdsim " + command;
  if (!std::all_of(flags.begin(), flags.end(), is_operand)) line += " [FLAG]...";
  for (const Flag& flag : flags) {
    if (!is_operand(flag)) continue;
    line += flag.required ? " " + flag_usage(flag) : " [" + flag_usage(flag) + "]";
  }
  return line;
}

std::string program_help(const std::vector<std::vector<std::string>>& commands) {
  std::string examples;
  std::string summaries;
  for (const std::vector<std::string>& command : commands) {
    const std::vector<Example> own = examples_of(command[0]);
    if (!own.empty()) examples += example_line(own[0]);
    summaries += two_columns(command[0], command[1], kCommandColumn);
  }
  return fmt::format(
      "Examples:\n{}\n{}\nUsage: lcdsim COMMAND [FLAG]... [FILE]...\n\nCommands:\n{}\n"
      "'lcdsim COMMAND --help' lists a command's flags, and 'lcdsim --version' the version.{}",
      examples, kProgramSummary, summaries, kExitStatuses);
}

std::string command_help(const std::string& command, const std::string& summary,
                         const Flags& flags) {
  std::string text = "Examples:\n";
  for (const Example& example : examples_of(command)) text += example_line(example);
  text += fmt::format("\n{}.\nUsage: {}\n", summary, usage_line(command, flags));
  for (const FlagGroup& group : group_flags(flags)) {
    text += fmt::format("\n{}:\n", group.title);
    for (const Flag& flag : group.flags) {
      text += two_columns(flag_usage(flag), flag_meaning(flag), kFlagColumn);
    }
  }
  return text + kExitStatuses;
}

}  // namespace lcdsim
