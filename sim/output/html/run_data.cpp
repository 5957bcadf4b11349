#include "sim/output/html/run_data.h"

#include <fmt/format.h>

#include <cctype>
#include <nlohmann/json.hpp>

#include "sim/output/html/packed_history.h"
#include "sim/output/text/captions.h"
#include "sim/output/text/setup_wording.h"
#include "sim/output/text/source_text.h"
#include "sim/output/text/summary.h"
#include "sim/output/text/transfer_text.h"
#include "sim/output/text/wording.h"
#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim {
namespace {

using nlohmann::json;

json time_data(std::optional<Picoseconds> time) {
  return time ? json(time->count()) : json();
}

json glass_data(const Glass& glass) {
  const auto colour = [](Colour c) {
    return fmt::format("#{:02x}{:02x}{:02x}", c.red, c.green, c.blue);
  };
  const auto size = [](Millimetres mm) { return json::array({mm.x, mm.y}); };
  return {{"background", colour(glass.background)}, {"on", colour(glass.dot_on)},
          {"off", colour(glass.dot_off)},           {"dot", size(glass.dot_size)},
          {"dotPitch", size(glass.dot_pitch)},      {"cellPitch", size(glass.character_pitch)}};
}

json margin_data(Rule rule, std::string_view name, const Margin& margin,
                 const std::string& outcome) {
  return {{"rule", name_of(rule)},
          {"name", name},
          {"limit", margin.limit.count()},
          {"worst", time_data(margin.worst)},
          {"slack", time_data(slack_of(rule, margin))},
          {"outcome", outcome},
          {"verdict", name_of(margin.verdict())}};
}

json margins_data(const RunResult& run) {
  json result = json::array();
  for (std::size_t index = 0; index < kTimingRules; ++index) {
    const Margin& margin = run.margins[index];
    const Rule rule = rule_at(index);
    result.push_back(margin_data(rule, interval_name(rule), margin, margin_outcome(margin)));
  }
  if (const auto wait = wait_margin(run)) {
    result.push_back(margin_data(Rule::Busy, "tightest wait", wait->margin, wait->outcome));
  }
  return result;
}

json notes_data(const RunResult& run) {
  json notes = json::array();
  const auto add = [&](const std::string& topic, const std::string& text) {
    notes.push_back(json::array({printable(topic), printable(text)}));
  };
  for (const SetupLine& line : describe_setup(run.setup)) add(line.topic, line.text);
  for (const std::string& sentence : headroom_text(run)) add("headroom", sentence);
  std::vector<std::string> unchecked;
  for (const Rule rule : unchecked_rules(run)) unchecked.emplace_back(name_of(rule));
  if (!unchecked.empty()) add("not checked", join(unchecked, ", "));
  return notes;
}

json other_screens_data(const RunResult& run, PackedHistory& history) {
  json result = json::array();
  for (auto& [screen, caption] : other_screens(run)) {
    caption[0] = static_cast<char>(std::toupper(caption[0]));
    result.push_back({{"screen", history.add_screen(screen)}, {"caption", caption}});
  }
  return result;
}

}  // namespace

json side_data(const RunResult& run, const std::string& label) {
  const ModuleProfile& profile = run.settings.profile;
  PackedHistory history(run);
  json result{{"label", printable(label)},
              {"module", printable(fmt::format("{} {}×{}", profile.title, profile.geometry.columns,
                                               profile.geometry.rows))},
              {"verdict", name_of(run.verdict)},
              {"glass", glass_data(profile.glass)},
              {"margins", margins_data(run)},
              {"notes", notes_data(run)},
              {"end", (run.settings.options.start + run.duration).count()},
              {"samplePeriod", run.settings.options.sample_period.count()},
              {"leftOut", run.history ? run.history->left_out : 0},
              {"firstScreen", history.first_screen},
              {"finalScreen", history.add_screen(run.screen)},
              {"otherScreens", other_screens_data(run, history)}};
  result["looks"] = history.looks.strings();
  result["lines"] = history.lines.strings();
  result["screens"] = history.screens.strings();
  result["texts"] = history.texts.strings();
  result["timings"] = history.timings.strings();
  result["rows"] = history.rows;
  return result;
}

json finding_data(const Finding& finding, const RunResult& run) {
  const Wording wording = describe(finding, run);
  json source = json::array();
  for (const SourceLine& line : finding.source) {
    const Excerpt excerpt = excerpt_of(line);
    source.push_back({{"place", source_place(line)},
                      {"label", source_label(line)},
                      {"before", excerpt.before},
                      {"marked", excerpt.marked},
                      {"after", excerpt.after}});
  }
  const auto words = [&](const std::optional<Transfer>& transfer) {
    return transfer ? json(transfer_text(*transfer, run.settings.profile.rom)) : json();
  };
  return {{"rule", name_of(finding.rule)},
          {"interval", name_of(finding.rule)},
          {"severity", name_of(reported_severity(finding))},
          {"status", finding.waived     ? "waived"
                     : finding.expected ? "expected"
                                        : ""},
          {"consequence", finding.consequence_of.has_value()},
          {"message", wording.message},
          {"advice", wording.advice},
          {"source", source},
          {"count", finding.count},
          {"first", finding.first.count()},
          {"at", finding.at.count()},
          {"measured", time_data(finding.measured)},
          {"required", time_data(finding.required)},
          {"uncertainty", finding.uncertainty.count()},
          {"pulse", finding.pulse ? json(packed_pulse(*finding.pulse, {})) : json()},
          {"transfer", words(finding.transfer)},
          {"previous", words(finding.previous)}};
}

}  // namespace lcdsim
