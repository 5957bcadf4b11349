#include <fmt/format.h>

#include "sim/cli/manual/manual.h"
#include "sim/judge/profile/catalogue.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

constexpr const char* kBashScript =
    R"sh(# Completion for lcdsim in bash. Generated from its flag tables.
_lcdsim() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}}
  local words='' files=''
  # Bash splits --flag=value into three words.
  if [[ $current == = ]]; then
    current=''
  elif [[ $previous == = ]]; then
    previous=${{COMP_WORDS[COMP_CWORD - 2]}}
    [[ $previous == -* ]] || return 0
  fi
  if ((COMP_CWORD == 1)); then
    words='{} --help --version'
  else
    case "${{COMP_WORDS[1]}} $previous $current" in
{}    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
  if [[ $files ]]; then
    compopt -o filenames 2>/dev/null
    mapfile -t -O "${{#COMPREPLY[@]}}" COMPREPLY < <(compgen -f -- "$current")
  fi
}}
complete -F _lcdsim lcdsim
)sh";

constexpr const char* kZshScript = R"sh(#compdef lcdsim
# Generated from lcdsim's flag tables.
local -a subcommands=(
{})
if ((CURRENT == 2)); then
  _describe command subcommands
  return
fi
shift words
((CURRENT--))
case $words[1] in
{}esac
)sh";

/// What may follow a flag, or stand as an operand.
struct Choices {
  std::vector<std::string> words;
  bool files = false;
};

Choices choices_for(const Command& command, const Flag& flag) {
  if (flag.name == "--module" || (is_operand(flag) && command.name() == "modules")) {
    Choices modules{built_in_names(), true};
    modules.words.emplace_back("all");
    return modules;
  }
  if (flag.value == "RULE") {
    Choices rules;
    for (const Rule rule : all_rules()) rules.words.emplace_back(name_of(rule));
    return rules;
  }
  if (contains(flag.value, "|") && flag.value == to_lower(flag.value)) {
    return {split(flag.value, '|')};
  }
  const bool path = contains(flag.value, "FILE") || flag.value == "DIR" || flag.value == "FOLDER" ||
                    flag.value == "LIST";
  return {{}, path || is_operand(flag)};
}

std::string bash_case(const std::string& pattern, const Choices& choices) {
  return fmt::format("      {}) words='{}'{} ;;\n", pattern, join(choices.words, " "),
                     choices.files ? " files=yes" : "");
}

/// Cases over "COMMAND PREVIOUS-WORD CURRENT-WORD".
std::string bash_cases(Command& command) {
  std::string cases;
  Choices flags{{"--help"}};
  Choices operands;
  for (const Flag& flag : command.flags()) {
    if (is_operand(flag)) {
      operands = choices_for(command, flag);
      continue;
    }
    for (const std::string& name : split(flag.name, ',')) {
      flags.words.push_back(name);
      if (flag.value.empty()) continue;
      cases +=
          bash_case(fmt::format("'{} {} '*", command.name(), name), choices_for(command, flag));
    }
  }
  return cases + bash_case(fmt::format("'{} '*' -'*", command.name()), flags) +
         bash_case(fmt::format("'{} '*", command.name()), operands);
}

std::string zsh_text(std::string text) {
  for (const char special : {'\\', '[', ']', ':'}) {
    text = replace_all(text, std::string{special}, std::string{'\\', special});
  }
  return text;
}

std::string zsh_action(const Choices& choices) {
  const std::string words = join(choices.words, " ");
  if (words.empty()) return choices.files ? "_files" : " ";
  return choices.files ? "{compadd " + words + "; _files}" : "(" + words + ")";
}

std::string zsh_case(Command& command) {
  std::string text = "  " + command.name() + ") _arguments --help";
  for (const Flag& flag : command.flags()) {
    const std::string repeat = is_repeatable(flag) ? "*" : "";
    const std::string value =
        ":" + zsh_text(flag.value) + ":" + zsh_action(choices_for(command, flag));
    for (const std::string& name : split(flag.name, ',')) {
      const char* const joiner = starts_with(name, "--") ? "=" : "+";
      const std::string option =
          flag.value.empty() ? fmt::format("{}[{}]", name, zsh_text(flag.help))
                             : fmt::format("{}{}[{}]{}", name, joiner, zsh_text(flag.help), value);
      text += " \\\n    " + shell_word(repeat + (is_operand(flag) ? value : option));
    }
  }
  return text + " ;;\n";
}

}  // namespace

std::string bash_completion(const Commands& commands) {
  std::vector<std::string> names;
  std::string cases;
  for (const auto& command : commands) {
    names.push_back(command->name());
    cases += bash_cases(*command);
  }
  return fmt::format(kBashScript, join(names, " "), cases);
}

std::string zsh_completion(const Commands& commands) {
  std::string names;
  std::string cases;
  for (const auto& command : commands) {
    names += "  " + shell_word(command->name() + ":" + command->summary()) + "\n";
    cases += zsh_case(*command);
  }
  return fmt::format(kZshScript, names, cases);
}

}  // namespace lcdsim
