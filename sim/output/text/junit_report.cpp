#include "sim/output/text/junit_report.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/output/text/source_text.h"
#include "sim/output/text/summary.h"
#include "sim/output/text/terminal_report.h"
#include "sim/output/text/wording.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

std::string failure_element(const RunResult& run) {
  std::vector<std::string> rules;
  std::vector<std::string> causes;
  std::string body;
  for (const Finding& finding : run.findings) {
    if (!decides(finding, run)) continue;
    const Wording wording = describe(finding, run);
    rules.emplace_back(name_of(finding.rule));
    causes.push_back(rules.back() + ": " + wording.message);
    body += causes.back() + "\n" + (wording.advice.empty() ? "" : "  " + wording.advice + "\n");
    body += source_text(finding, Style());
  }
  return fmt::format("      <{0} type=\"{1}\" message=\"{2}\">{3}</{0}>\n",
                     run.verdict == Verdict::Fail ? "failure" : "error",
                     run.verdict == Verdict::Fail && !rules.empty() ? rules[0] : "inconclusive",
                     escape_markup(join(causes, ". ")), escape_markup(body));
}

/// The attributes by which CI systems link a test case to a line.
std::string place_attributes(const RunResult& run) {
  for (const Finding& finding : run.findings) {
    if (!decides(finding, run) || finding.source.empty()) continue;
    const SourceLine& first = finding.source[0];
    return fmt::format(R"( file="{}" line="{}")", escape_markup(first.file), first.line);
  }
  return "";
}

}  // namespace

std::string junit_report(const std::vector<RunResult>& runs) {
  const auto count = [&](Verdict verdict) {
    return std::count_if(runs.begin(), runs.end(),
                         [&](auto& run) { return run.verdict == verdict; });
  };
  std::string xml = fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {0}>\n  <testsuite {0}>\n",
      fmt::format(R"(name="lcdsim" tests="{}" failures="{}" errors="{}")", runs.size(),
                  count(Verdict::Fail), count(Verdict::Inconclusive)));
  for (const RunResult& run : runs) {
    xml += fmt::format("    <testcase classname=\"{}\" name=\"{}\"{}>\n",
                       escape_markup(run.settings.name), escape_markup(run_title(run)),
                       place_attributes(run));
    if (run.verdict != Verdict::Pass) xml += failure_element(run);
    xml += fmt::format("      <system-out>{}</system-out>\n    </testcase>\n",
                       escape_markup(terminal_report({run}, TerminalOptions{Style()})));
  }
  return xml + "  </testsuite>\n</testsuites>\n";
}

}  // namespace lcdsim
