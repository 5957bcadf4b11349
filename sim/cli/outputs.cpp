#include "sim/cli/outputs.h"

#include <unistd.h>

#include "sim/report/json_report.h"
#include "sim/report/junit_report.h"
#include "sim/report/summary.h"
#include "sim/report/terminal_report.h"
#include "sim/support/files.h"

namespace lcdsim {
namespace {

void deliver(const std::string& path, std::string_view text) {
  if (path == "-") {
    print(text);
  } else {
    write_file(path, text);
  }
}

}  // namespace

Flags Outputs::flags() {
  return {
      {"--json", "FILE", "Write the report as JSON; - is standard output", &json_},
      {"--junit", "FILE", "Write the report as JUnit XML", &junit_},
      {"--dots", "", "Show the screen dot by dot", &dots_},
  };
}

void Outputs::prepare(Bench& /*bench*/, const std::string& /*label*/) const {}

ExitStatus Outputs::publish(const std::vector<RunResult>& runs, bool brief) const {
  if (json_ != "-" && junit_ != "-") {
    print(terminal_report(runs, {Style::for_descriptor(STDOUT_FILENO), dots_, brief}));
  }
  if (json_) deliver(*json_, json_report(runs));
  if (junit_) deliver(*junit_, junit_report(runs));
  return exit_status_of(overall_verdict(runs));
}

}  // namespace lcdsim
