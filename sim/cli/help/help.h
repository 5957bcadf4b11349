#pragma once
#include <string>
#include <string_view>
#include <vector>

#include "sim/support/flags.h"

/// What `--help`, the manual page and the command reference have in common.
namespace lcdsim {

inline constexpr std::string_view kProgramSummary =
    "Checks an interface to an HD44780-class LCD module against the module's datasheet.";

struct Example {
  std::string_view command;  ///< Without "lcdsim ".
  std::string_view purpose;
};

struct FlagGroup {
  std::string_view title;
  Flags flags;
};

[[nodiscard]] inline bool is_operand(const Flag& flag) {
  return flag.name[0] != '-';
}
[[nodiscard]] inline bool is_repeatable(const Flag& flag) {
  return std::holds_alternative<std::vector<std::string>*>(flag.target);
}

[[nodiscard]] std::vector<Example> examples_of(std::string_view command);

/// The operands, then the flags by topic. Those that have none come last, as "Other flags".
[[nodiscard]] std::vector<FlagGroup> group_flags(const Flags& flags);

/// "lcdsim check [FLAG]... FILE"
[[nodiscard]] std::string usage_line(const std::string& command, const Flags& flags);
/// "--clock [PORT=]FREQUENCY"
[[nodiscard]] std::string flag_usage(const Flag& flag);
/// Its help, and whether it may be repeated.
[[nodiscard]] std::string flag_meaning(const Flag& flag);

/// `commands` are names and summaries.
[[nodiscard]] std::string program_help(const std::vector<std::vector<std::string>>& commands);
[[nodiscard]] std::string command_help(const std::string& command, const std::string& summary,
                                       const Flags& flags);

}  // namespace lcdsim
