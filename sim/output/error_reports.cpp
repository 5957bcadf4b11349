#include "sim/output/error_reports.h"

#include <algorithm>
#include <array>
#include <fstream>

#include "sim/output/output_files.h"
#include "sim/output/text/error_report.h"
#include "sim/support/error.h"
#include "sim/support/files.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

struct ReportKind {
  std::string_view flag;
  std::string_view sign;  ///< Near the start of every such report.
  std::string (*text)(const std::string& message);
};

constexpr std::array<ReportKind, 3> kReportKinds{{
    {"--json", "\"verdict\"", json_error_report},
    {"--junit", "<testsuite", junit_error_report},
    {"--html", "<title>lcdsim", html_error_report},
}};

bool may_replace(const std::string& path, const ReportKind& kind,
                 const std::vector<std::string>& arguments) {
  if (path.empty() || starts_with(path, "-")) return false;
  std::error_code ignored;
  if (!std::filesystem::exists(path, ignored)) {
    return std::count(arguments.begin(), arguments.end(), path) <= 1 && !has_source_extension(path);
  }
  if (!std::filesystem::is_regular_file(path, ignored) || has_source_extension(path)) return false;
  std::string start(1024, '\0');
  std::ifstream(path, std::ios::binary)
      .read(start.data(), static_cast<std::streamsize>(start.size()));
  return contains(start, kind.sign);
}

void replace_report(const std::string& path, const std::string& text) {
  try {
    write_file(path, text);
  } catch (const Error&) {
    // On a full disk, no report is better than the old one.
    std::error_code ignored;
    std::filesystem::remove(path, ignored);
  }
}

}  // namespace

void write_error_reports(const std::vector<std::string>& arguments, const std::string& message) {
  for (auto word = arguments.begin(); word != arguments.end() && *word != "--"; ++word) {
    for (const ReportKind& kind : kReportKinds) {
      std::string path;
      if (*word == kind.flag && word + 1 != arguments.end()) path = word[1];
      if (starts_with(*word, std::string(kind.flag) + "="))
        path = word->substr(kind.flag.size() + 1);
      if (may_replace(path, kind, arguments)) replace_report(path, kind.text(message));
    }
  }
}

}  // namespace lcdsim
