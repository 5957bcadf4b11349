#include "sim/output/text/annotations.h"

#include <fmt/format.h>

#include "sim/output/text/source_text.h"
#include "sim/output/text/summary.h"
#include "sim/output/text/wording.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

std::string command_data(std::string_view text) {
  return replace_all(replace_all(printable(text), "%", "%25"), "\n", "%0A");
}

std::string command_property(std::string_view text) {
  return replace_all(replace_all(command_data(text), ":", "%3A"), ",", "%2C");
}

std::string annotation(const Finding& finding, const RunResult& run,
                       const std::filesystem::path& workspace) {
  const SourceLine& first = finding.source[0];
  std::error_code error;
  const std::filesystem::path file = std::filesystem::proximate(first.file, workspace, error);
  std::string place = fmt::format("file={},line={}",
                                  command_property(error ? first.file : file.string()), first.line);
  if (first.column > 0) place += fmt::format(",col={}", first.column);
  if (first.length > 0) place += fmt::format(",endColumn={}", first.column + first.length - 1);
  const Wording wording = describe(finding, run);
  std::string message = wording.message + (wording.advice.empty() ? "" : "\n" + wording.advice);
  for (const SourceLine& line : finding.source) {
    message += "\n" + source_place(line) + ": " + source_label(line);
  }
  const Severity severity = decides(finding, run) ? Severity::Error : reported_severity(finding);
  return fmt::format(
      "::{} {},title={}::{}\n", severity == Severity::Note ? "notice" : name_of(severity), place,
      command_property(fmt::format("{} in {}", name_of(finding.rule), run_title(run))),
      command_data(message));
}

}  // namespace

std::string github_annotations(const std::vector<RunResult>& runs,
                               const std::filesystem::path& workspace) {
  std::string text;
  for (const RunResult& run : runs) {
    for (const Finding& finding : run.findings) {
      if (finding.source.empty() || finding.waived || finding.expected) continue;
      text += annotation(finding, run, workspace);
    }
  }
  return text;
}

}  // namespace lcdsim
