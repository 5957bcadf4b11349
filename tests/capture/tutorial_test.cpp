// Runs the commands of the tutorials, and looks for the output that they show.
#include <iomanip>
#include <sstream>

#include "sim/support/text.h"
#include "sim/support/text_file.h"
#include "tests/harness/catch.h"
#include "tests/harness/program.h"

namespace lcdsim::test {
namespace {

struct Example {
  std::vector<std::string> arguments;
  std::vector<std::string> shown;  ///< The starts of lines, in order.
};

std::vector<Example> examples_in(const std::string& page) {
  const std::string prompt = "$ lcdsim ";
  std::vector<Example> examples;
  bool inside = false;
  for (const std::string& line : split(page, '\n')) {
    if (starts_with(line, prompt)) {
      inside = true;
      Example& example = examples.emplace_back();
      std::istringstream words(line.substr(prompt.size()));
      for (std::string word; words >> std::quoted(word, '\'');) example.arguments.push_back(word);
    } else if (line == "```") {
      inside = false;
    } else if (inside && line != "...") {
      examples.back().shown.push_back(line.substr(0, line.rfind(" ...")));
    }
  }
  return examples;
}

TEST_CASE("Each tutorial's commands print what it shows") {
  const auto [page, files] = GENERATE(
      table<std::string, std::string>({{"docs/tutorial-bench.md", "docs/examples/bench"},
                                       {"docs/tutorial.md", "scenarios/designs/hasty.v"}}));
  const Workspace folder;
  std::filesystem::copy(source_folder() / files, folder.path());
  const std::vector<Example> examples =
      examples_in(read_text_file(source_folder() / page, 1 << 20));
  REQUIRE(examples.size() >= 5);
  for (const Example& example : examples) {
    const Outcome outcome = folder.lcdsim(example.arguments);
    const std::string output = "\n" + outcome.out + outcome.err;
    CAPTURE(example.arguments, output);
    std::size_t position = 0;
    for (const std::string& line : example.shown) {
      CAPTURE(line);
      position = output.find("\n" + line, position);
      REQUIRE(position++ != std::string::npos);
    }
    const std::string last = example.shown.empty() ? "PASS" : example.shown.back();
    CHECK(outcome.status == (starts_with(last, "PASS") ? 0 : starts_with(last, "FAIL") ? 1 : 2));
  }
}

}  // namespace
}  // namespace lcdsim::test
