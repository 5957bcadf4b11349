#include "sim/output/text/json_report.h"

#include <nlohmann/json.hpp>

#include "sim/output/text/advice.h"
#include "sim/output/text/setup_wording.h"
#include "sim/output/text/source_text.h"
#include "sim/output/text/summary.h"
#include "sim/output/text/transfer_text.h"
#include "sim/output/text/wording.h"
#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim {
namespace {

using Json = nlohmann::ordered_json;

constexpr int kJsonSchema = 1;

Json screen_json(const Screen& screen) {
  Json result{{"on", screen.on()}, {"rows", Json::array()}, {"codes", Json::array()}};
  for (int row = 0; row < screen.rows; ++row) {
    Json codes = Json::array();
    for (int column = 0; column < screen.columns; ++column) {
      const Cell& cell = screen.at(row, column);
      codes.push_back(cell.known ? Json(cell.code) : Json(nullptr));
    }
    result["rows"].push_back(screen.text(row));
    result["codes"].push_back(std::move(codes));
  }
  return result;
}

Json timing_json(const Margins& margins) {
  Json result;
  for (std::size_t index = 0; index < kTimingRules; ++index) {
    const Margin& margin = margins[index];
    result[std::string(name_of(rule_at(index)))] = {{"limit_ns", json_nanoseconds(margin.limit)},
                                                    {"worst_ns", json_nanoseconds(margin.worst)},
                                                    {"measured", margin.measured},
                                                    {"violations", margin.violations},
                                                    {"undecided", margin.undecided},
                                                    {"verdict", name_of(margin.verdict())}};
  }
  return result;
}

Json finding_json(const Finding& finding, const RunResult& run) {
  const Wording wording = describe(finding, run);
  Json result{{"rule", name_of(finding.rule)},
              {"severity", name_of(reported_severity(finding))},
              {"count", finding.count},
              {"first_ns", json_nanoseconds(finding.first)},
              {"message", wording.message},
              {"advice", wording.advice},
              {"undecided", finding.undecided},
              {"waived", finding.waived},
              {"expected", finding.expected},
              {"worst_at_ns", json_nanoseconds(finding.at)},
              {"measured_ns", json_nanoseconds(finding.measured)},
              {"required_ns", json_nanoseconds(finding.required)}};
  if (finding.transfer)
    result["transfer"] = transfer_text(*finding.transfer, run.settings.profile.rom);
  if (finding.consequence_of) result["consequence_of"] = name_of(*finding.consequence_of);
  for (const SourceLine& line : finding.source) {
    result["source"].push_back({{"file", printable(line.file)},
                                {"line", line.line},
                                {"column", line.column},
                                {"what", source_label(line)}});
  }
  return result;
}

Json run_json(const RunResult& run) {
  Json result{{"name", printable(run.settings.name)},
              {"module", printable(run.settings.profile.name)},
              {"verdict", name_of(run.verdict)},
              {"duration_ns", json_nanoseconds(run.duration)},
              {"pulses", run.activity.pulses},
              {"writes", run.activity.writes},
              {"reads", run.activity.reads},
              {"dropped", run.activity.dropped},
              {"sample_period_ns", json_nanoseconds(run.settings.options.sample_period)},
              {"setup", Json::array()},
              {"timing", timing_json(run.margins)},
              {"not_checked", Json::array()},
              {"findings", Json::array()},
              {"screen", screen_json(run.screen)},
              {"intended", screen_json(run.intended)}};
  for (const SetupLine& line : describe_setup(run.setup)) {
    result["setup"].push_back({{"topic", line.topic}, {"text", line.text}});
  }
  for (const Rule rule : unchecked_rules(run)) result["not_checked"].push_back(name_of(rule));
  for (const Finding& finding : run.findings)
    result["findings"].push_back(finding_json(finding, run));
  if (run.last_complete) result["last_complete"] = screen_json(*run.last_complete);
  if (run.corrected) result["corrected"] = screen_json(*run.corrected);
  if (const auto clock = highest_clock(run))
    result["highest_clock_hz"] = std::llround(clock->hertz);
  if (const auto& wait = run.tightest_wait) {
    result["tightest_wait"] = {
        {"waited_ns", json_nanoseconds(wait->waited)},
        {"needed_ns", json_nanoseconds(wait->needed)},
        {"lowest_fosc_hz", std::llround(lowest_allowed_fosc(*wait, run).hertz)}};
  }
  if (const auto& watch = run.watch) {
    result["watched"] = {{"duration_ns", json_nanoseconds(watch->duration)},
                         {"pulses", watch->activity.pulses},
                         {"writes", watch->activity.writes},
                         {"reads", watch->activity.reads},
                         {"dropped", watch->activity.dropped}};
  }
  if (!run.replay.empty()) result["replay"] = run.replay;
  if (const auto& recovery = run.recovery) {
    result["recovers_from"] = {
        {"8-bit", true}, {"4-bit", recovery->from_four_bit}, {"mid-byte", recovery->from_mid_byte}};
  }
  if (const auto skew = skew_budget(run)) {
    result["skew"] = {{"e_earlier_ns", json_nanoseconds(skew->earlier)},
                      {"e_later_ns", json_nanoseconds(skew->later)}};
  }
  return result;
}

}  // namespace

Json json_nanoseconds(std::optional<Picoseconds> time) {
  if (!time) return nullptr;
  if (time->count() % 1000 == 0) return time->count() / 1000;
  return to_nanoseconds(*time);
}

Json json_document(const std::vector<RunResult>& runs) {
  Json document{{"schema", kJsonSchema},
                {"verdict", name_of(overall_verdict(runs))},
                {"runs", Json::array()}};
  for (const RunResult& run : runs) document["runs"].push_back(run_json(run));
  return document;
}

std::string json_report(const std::vector<RunResult>& runs) {
  return json_document(runs).dump(2) + "\n";
}

}  // namespace lcdsim
