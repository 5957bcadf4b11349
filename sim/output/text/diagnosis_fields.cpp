#include "sim/output/text/diagnosis_fields.h"

#include <fmt/format.h>

#include "sim/support/text.h"

namespace lcdsim {
namespace {

std::string crossing(const std::string& one, const std::string& other) {
  if (other.empty()) return one + " are reversed";
  if (other == "~") return one + " is inverted";
  const bool single_data_lines = starts_with(one, "DB") && !contains(one, "..");
  return fmt::format("{} and {} are {}", one, other, single_data_lines ? "swapped" : "exchanged");
}

/// The details end in pairs of lines, each pair a way to explain the run.
std::string crossings(const Finding& finding) {
  const std::vector<std::string>& details = finding.details;
  std::vector<std::string> choices;
  for (std::size_t i = finding.cause == Cause::LinesCrossedAtStart ? 2 : 0; i + 1 < details.size();
       i += 2) {
    choices.push_back(crossing(details[i], details[i + 1]));
  }
  return join(choices, ", or ");
}

std::string restart_states(const Recovery& recovery, bool works) {
  std::vector<std::string> states;
  if (works) states.emplace_back("8-bit mode");
  if (recovery.from_four_bit == works) states.emplace_back("4-bit mode");
  if (recovery.from_mid_byte == works) states.emplace_back("mid-byte");
  return join(states, works ? " and " : " or ");
}

}  // namespace

std::optional<std::string> diagnosis_field(std::string_view name, const Finding& finding,
                                           const RunResult& run) {
  const Geometry& panel = run.settings.profile.geometry;
  if (name == "crossings") return crossings(finding);
  if (name == "restarts-from") return restart_states(run.recovery.value(), true);
  if (name == "fails-from") return restart_states(run.recovery.value(), false);
  if (name == "dropped-writes") return count_of(run.activity.dropped, "write");
  if (name == "panel") return fmt::format("{}x{}", panel.columns, panel.rows);
  if (name == "lower-rows") {
    return fmt::format("0x{:02X} and 0x{:02X}", panel.columns, 0x40 + panel.columns);
  }
  if (name == "addresses") {
    const std::string& second = finding.details.at(1);
    return finding.details.at(0) + (second.empty() ? "" : " and " + second);
  }
  return std::nullopt;
}

}  // namespace lcdsim
