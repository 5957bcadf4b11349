#include <fmt/format.h>

#include "sim/cli/manual/manual.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

constexpr const char* kReferenceHead = R"(# Commands

<!-- Generated from the program's flag tables by ./dev docs. -->

This page lists every command and flag. `lcdsim COMMAND --help` prints the same. Quantities carry
units, such as `50MHz` or `1.64ms`, and the exit status is the [verdict](rules.md#verdicts).

| Command | What it does |
|---|---|
)";

std::string table_cell(std::string_view text) {
  return replace_all(text, "|", "\\|");
}

std::string reference_of(Command& command) {
  const Flags flags = command.flags();
  std::string text = fmt::format("\n## {}\n\n{}.\n\n```sh\n", command.name(), command.summary());
  for (const Example& example : examples_of(command.name())) {
    text += fmt::format("lcdsim {}    # {}\n", example.command, example.purpose);
  }
  text += fmt::format("```\n\nUsage: `{}`\n", usage_line(command.name(), flags));
  for (const FlagGroup& group : group_flags(flags)) {
    text += fmt::format("\n| {} | Meaning |\n|---|---|\n", group.title);
    for (const Flag& flag : group.flags) {
      text += fmt::format("| `{}` | {} |\n", table_cell(flag_usage(flag)),
                          table_cell(flag_meaning(flag)));
    }
  }
  return text;
}

}  // namespace

std::string command_reference(const Commands& commands) {
  std::string index;
  std::string sections;
  for (const auto& command : commands) {
    index += fmt::format("| [`{0}`](#{0}) | {1} |\n", command->name(), command->summary());
    sections += reference_of(*command);
  }
  return kReferenceHead + index + sections;
}

}  // namespace lcdsim
