#include "sim/output/html/html_report.h"

#include <map>
#include <nlohmann/json.hpp>

#include "sim/output/html/run_data.h"
#include "sim/output/text/summary.h"
#include "sim/support/text.h"

namespace lcdsim {

const std::map<std::string_view, std::string_view>& page_files();

namespace {

using nlohmann::json;

/// In the order in which they build on each other.
constexpr std::array kPageScripts{"dom.js",     "history.js",  "glass.js", "drawing.js",
                                  "diagram.js", "timeline.js", "list.js",  "findings.js",
                                  "margins.js", "main.js"};

std::string job_title(const std::vector<RunResult>& runs) {
  if (runs.size() == 1) return run_title(runs[0]);
  std::set<std::string> sources;
  for (const RunResult& run : runs) sources.insert(printable(run.settings.name));
  return sources.size() == 1 ? *sources.begin() + " on " + count_of(runs.size(), "module")
                             : count_of(runs.size(), "run");
}

json run_view(const RunResult& run) {
  json findings = json::array();
  for (const Finding& finding : run.findings) findings.push_back(finding_data(finding, run));
  return {{"title", run_title(run)},
          {"verdict", name_of(run.verdict)},
          {"summary", "Checked " + checked_text(run)},
          {"findings", std::move(findings)},
          {"sides", json::array({side_data(run, run.settings.name)})}};
}

}  // namespace

std::string html_page(const std::string& title, Verdict verdict, json views) {
  const json data{{"title", title}, {"verdict", name_of(verdict)}, {"views", std::move(views)}};
  std::string script;
  for (const char* name : kPageScripts) script += page_files().at(name);
  // With no '<' in it, the data cannot end its element, whatever text it holds.
  const std::string text = replace_all(data.dump(), "<", "\\u003c");
  const std::map<std::string_view, std::string_view> parts{
      {"style", page_files().at("report.css")}, {"script", script}, {"data", text}};

  std::string page;
  std::string_view rest = page_files().at("report.html");
  for (std::size_t open = rest.find("{{"); open != std::string_view::npos; open = rest.find("{{")) {
    const std::size_t close = rest.find("}}", open);
    page.append(rest.substr(0, open)).append(parts.at(rest.substr(open + 2, close - open - 2)));
    rest.remove_prefix(close + 2);
  }
  return page.append(rest);
}

std::string html_report(const std::vector<RunResult>& runs) {
  json views = json::array();
  for (const RunResult& run : runs) views.push_back(run_view(run));
  return html_page(job_title(runs), overall_verdict(runs), std::move(views));
}

}  // namespace lcdsim
