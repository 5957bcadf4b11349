#include <sstream>

#include "sim/support/text.h"
#include "tests/harness/catch.h"
#include "tests/package/installation.h"

namespace lcdsim::test {
namespace {

/// What bash offers for the last of `words`, one a line.
std::string completions(const std::vector<std::string>& words) {
  const Workspace workspace;
  workspace.write("my capture.sr", "");
  const std::string script = workspace.write("try.sh", R"(source "$1"; shift
    COMP_WORDS=(lcdsim "$@") COMP_CWORD=$#
    _lcdsim; printf '%s\n' "${COMPREPLY[@]}")");
  std::vector<std::string> command{"bash", script,
                                   installed_prefix() / "share/bash-completion/completions/lcdsim"};
  command.insert(command.end(), words.begin(), words.end());
  return require_success(workspace, command);
}

}  // namespace

TEST_CASE("the manual page formats cleanly and has every flag that --help has") {
  const Workspace workspace;
  const std::string file = installed_prefix() / "share/man/man1/lcdsim.1";
  CHECK(require_success(workspace, {"groff", "-man", "-ww", "-z", "-Tutf8", file}).empty());
  const std::string page =
      require_success(workspace, {"groff", "-man", "-Tascii", "-P-cbou", "-rLL=400n", file});
  int flags = 0;
  for (const std::string command :
       {"run", "fix", "check", "diff", "view", "init", "modules", "explain"}) {
    CHECK(contains(page, "lcdsim " + command));
    std::istringstream help(workspace.lcdsim({command, "--help"}).out);
    for (std::string word; help >> word;) {
      if (!starts_with(word, "--")) continue;
      INFO(word);
      CHECK(contains(page, word));
      ++flags;
    }
  }
  CHECK(flags > 40);
}

TEST_CASE("--help begins with an example, groups the flags and fits 100 columns") {
  const Workspace workspace;
  CHECK(starts_with(workspace.lcdsim({"--help"}).out, "Examples:\n  lcdsim run "));
  const std::string help = workspace.lcdsim({"run", "a.v", "-h"}).out;
  CHECK(starts_with(help, "Examples:\n  lcdsim run "));
  CHECK(contains(help, "\nThe board:\n  --io-voltage VOLTS "));
  for (const std::string& line : split(help, '\n')) CHECK(line.size() <= 100);
  // Its operand is required, and yet not for this.
  CHECK(starts_with(workspace.lcdsim({"check", "--help"}).out, "Examples:\n  lcdsim check "));
}

TEST_CASE("bash completes commands, flags, values and files") {
  CHECK(completions({"ch"}) == "check\n");
  CHECK(completions({"run", "a.v", "--kern"}) == "--kernel\n");
  CHECK(completions({"run", "--kernel", "s"}) == "systemc\n");
  CHECK(completions({"check", "--module", "=", "jhd4"}) == "jhd404a\n");
  CHECK(completions({"explain", "tP"}) == "tPW\n");
  CHECK(completions({"check", "--strict", "my"}) == "my capture.sr\n");
  CHECK(completions({"check", "--fosc", "my"}) == "\n");
}

}  // namespace lcdsim::test
