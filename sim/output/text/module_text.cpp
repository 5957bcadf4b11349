#include "sim/output/text/module_text.h"

#include <fmt/format.h>

#include "sim/output/text/wording.h"
#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim {
namespace {

using TextRows = std::vector<std::vector<std::string>>;

std::string panel_size(const ModuleProfile& profile) {
  return fmt::format("{}x{}", profile.geometry.columns, profile.geometry.rows);
}

TextRows limit_rows(const ModuleProfile& profile) {
  TextRows rows;
  for (std::size_t index = 0; index < kTimingRules; ++index) {
    const Rule rule = rule_at(index);
    rows.push_back({std::string(name_of(rule)), std::string(interval_name(rule)),
                    index < kPulseRules ? "at least" : "at most",
                    format_time(profile.limit(rule))});
  }
  rows.push_back({"", "read data hold", "at least", format_time(profile.read_hold)});
  return rows;
}

TextRows execution_rows(const ExecutionTimes& times) {
  const std::array oscillators{times.lowest_fosc, times.table_fosc, times.highest_fosc};
  TextRows rows{{"oscillator"}};
  for (const Frequency fosc : oscillators) rows[0].push_back(format_frequency(fosc));
  for (const auto& [name, time] :
       {std::pair("instruction", times.instruction), std::pair("data", times.data),
        std::pair("Clear, Home", times.clear)}) {
    rows.push_back({name});
    for (const Frequency fosc : oscillators) {
      rows.back().push_back(format_rough_time(fosc.period(times.table_fosc.cycles_in(time))));
    }
  }
  return rows;
}

TextRows supply_rows(const ModuleProfile& profile) {
  const Supply& supply = profile.supply;
  TextRows rows{
      {"supply", fmt::format("{:.3g} V; inputs are high from {:.3g} V and low up to {:.3g} V",
                             supply.volts, supply.input_high, supply.input_low)},
      {"bus", profile.lists_four_bit_bus ? "4 or 8 bits" : "8 bits listed"},
      {"after power", "wait " + format_time(profile.start_up.power_on_wait)}};
  if (const auto& waits = profile.start_up.init_waits) {
    rows.push_back({"then", fmt::format("function set, {}, function set, {}, function set",
                                        format_time((*waits)[0]), format_time((*waits)[1]))});
  }
  return rows;
}

TextRows connector_rows(const std::vector<std::string>& pins) {
  constexpr std::size_t kDepth = 6;
  TextRows rows(std::min(kDepth, pins.size()));
  for (std::size_t index = 0; index < pins.size(); ++index) {
    rows[index % kDepth].push_back(fmt::format("{:2} {:6}", index + 1, printable(pins[index])));
  }
  return rows;
}

}  // namespace

std::string module_table(const std::vector<ModuleProfile>& profiles, const Style& style) {
  constexpr std::size_t kShownRules = kPulseRules + 1;
  TextRows rows{{"name", "panel", "controller"}};
  for (std::size_t index = 0; index < kShownRules; ++index)
    rows[0].emplace_back(name_of(rule_at(index)));
  rows[0].insert(rows[0].end(), {"busy", "Clear", "VIH"});
  for (std::string& heading : rows[0]) heading = style.dim(heading);
  for (const ModuleProfile& profile : profiles) {
    auto& row = rows.emplace_back(
        std::vector{style.bold(profile.name), panel_size(profile), profile.controller});
    for (std::size_t index = 0; index < kShownRules; ++index) {
      row.push_back(fmt::format("{}", to_nanoseconds(profile.limits[index])));
    }
    row.insert(row.end(),
               {format_time(profile.execution.instruction), format_time(profile.execution.clear),
                format_volts(profile.supply.input_high)});
  }
  return format_table(rows, "<<<>") +
         "\nBus times are minimums in ns, tD a maximum. The first five are --module all; the rest "
         "are bare chips.\n'lcdsim modules NAME' shows a connector and the traps of a sheet.\n";
}

std::string module_sheet(const ModuleProfile& profile, const Style& style) {
  std::string text =
      style.bold(printable(fmt::format("{} ({}): {}, controller {}", profile.title, profile.name,
                                       panel_size(profile), profile.controller))) +
      "\n";
  const auto section = [&](const char* heading, const std::string& body) {
    if (!body.empty()) text += "\n" + style.bold(heading) + "\n" + body;
  };
  section("Bus timing", format_table(limit_rows(profile), "<<<>"));
  section("Busy times", format_table(execution_rows(profile.execution), "<>"));
  section("Supply and start-up", format_table(supply_rows(profile), "<"));
  section("Connector", format_table(connector_rows(profile.connector), "<"));
  std::string traps;
  for (const std::string& trap : profile.traps) {
    if (!trim(trap).empty()) traps += wrap(printable(trap), "    ").replace(2, 1, "-");
  }
  section("Traps", traps);
  return text;
}

}  // namespace lcdsim
