#include "sim/regression/scenario/bundled_master.h"

#include <algorithm>

#include "sim/judge/profile/catalogue.h"
#include "sim/regression/scenario/step_list.h"
#include "sim/support/files.h"

namespace lcdsim {
namespace {

std::vector<std::filesystem::path> master_sources() {
  const std::filesystem::path folder = installation_root() / "share" / "lcdsim" / "rtl";
  std::vector<std::filesystem::path> files;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(folder, ignored)) {
    if (entry.path().extension() == ".sv") files.push_back(entry.path());
  }
  if (files.empty()) throw Error({folder}, "the bundled master's sources are missing");
  std::sort(files.begin(), files.end());
  return files;
}

std::int64_t whole_nanoseconds(Picoseconds time) {
  return std::chrono::ceil<std::chrono::nanoseconds>(time).count();
}

using Figures = std::vector<std::pair<std::string, std::int64_t>>;

Figures figures_of(const ModuleProfile& sheet) {
  const auto limit = [&](Rule rule) { return whole_nanoseconds(sheet.limit(rule)); };
  const ExecutionTimes& times = sheet.execution;
  Figures figures{{"TcNs", limit(Rule::EnableCycle)},
                  {"TpwNs", limit(Rule::EnableWidth)},
                  {"Tsp1Ns", limit(Rule::AddressSetup)},
                  {"Thd1Ns", limit(Rule::AddressHold)},
                  {"Tsp2Ns", limit(Rule::DataSetup)},
                  {"Thd2Ns", limit(Rule::DataHold)},
                  {"TdNs", limit(Rule::ReadDelay)},
                  {"ExecNs", whole_nanoseconds(std::max(times.instruction, times.data))},
                  {"ClearNs", whole_nanoseconds(times.clear)},
                  {"TableFoscKhz", std::llround(std::ceil(times.table_fosc.hertz / 1000))},
                  {"MinFoscKhz", std::llround(std::floor(times.lowest_fosc.hertz / 1000))},
                  {"PowerOnNs", whole_nanoseconds(sheet.start_up.power_on_wait)}};
  if (const auto& waits = sheet.start_up.init_waits) {
    figures.emplace_back("InitWait1Ns", whole_nanoseconds((*waits)[0]));
    figures.emplace_back("InitWait2Ns", whole_nanoseconds((*waits)[1]));
  }
  return figures;
}

std::vector<HostCommand> initialisation(const std::vector<Assignment>& parameters) {
  const auto is = [&](const char* name, const char* value) {
    return std::any_of(parameters.begin(), parameters.end(), [&](const Assignment& parameter) {
      return parameter.name == name && parameter.value == value;
    });
  };
  const bool four_bit = is("BusWidth", "4");
  std::vector<int> codes{0x30, 0x30, 0x30};
  if (four_bit) codes.push_back(0x20);
  const int function_set = (four_bit ? 0x20 : 0x30) | (is("TwoLines", "1") ? 0x08 : 0) |
                           (is("TallFont", "1") ? 0x04 : 0);
  codes.insert(codes.end(), {function_set, 0x08, 0x01, 0x06, 0x0C});
  std::vector<HostCommand> commands;
  commands.reserve(codes.size());
  const std::uint8_t controllers = is("Enables", "2") ? 3 : 1;
  for (const int code : codes) {
    commands.push_back({Access::Instruction, static_cast<std::uint8_t>(code), controllers});
  }
  return commands;
}

/// Sets the parameters that the user has left alone.
void add_defaults(const Figures& figures, DesignRequest& design) {
  for (const auto& figure : figures) {
    const auto given = [&](const Assignment& value) { return value.name == figure.first; };
    if (std::any_of(design.parameters.begin(), design.parameters.end(), given)) continue;
    if (figure.second > INT32_MAX) {
      throw Error(design.place, figure.first + " is more than the bundled master takes");
    }
    design.parameters.push_back({figure.first, std::to_string(figure.second), design.place});
  }
}

}  // namespace

void use_bundled_master(const TomlValue* master, const DesignOverride& override_design,
                        const std::filesystem::path& folder, Scenario& scenario) {
  const TomlValue defaults;
  const TomlValue& table = master != nullptr ? *master : defaults;
  table.allow_keys({"clock", "bus_width", "wait", "tuned_for", "parameters"});
  const TomlValue* clock = table.find("clock");
  const TomlValue* width = table.find("bus_width");
  const TomlValue* wait = table.find("wait");
  const TomlValue* tuned = table.find("tuned_for");
  if (width != nullptr && width->scalar_text() != "4" && width->scalar_text() != "8") {
    width->fail("must be 4 or 8");
  }

  DesignRequest& design = scenario.design;
  design.files = master_sources();
  design.bundled = true;
  design.top = "lcd_master";
  design.clocks = {
      {"clk_i", clock != nullptr ? clock->frequency() : Frequency{50e6}, design.place}};
  design.resets = {{"rst_ni", false, design.place}};
  if (const TomlValue* given = table.find("parameters"))
    design.parameters = read_assignments(*given);
  override_design(design);
  if (design.adapter.chip)
    throw Error(design.place,
                "the bundled master drives the module's own pins, so it takes no --adapter");

  const ModuleProfile& profile = scenario.settings.profile;
  add_defaults({{"ClkHz", std::llround(std::ceil(design.clocks.front().frequency.hertz))},
                {"BusWidth", width != nullptr && width->scalar_text() == "4" ? 4 : 8},
                {"PollBusy", wait != nullptr ? wait->choice({"timed", "polled"}) : 0},
                {"Enables", profile.geometry.controllers()},
                {"TwoLines", profile.geometry.needs_two_lines() ? 1 : 0}},
               design);
  add_defaults(
      figures_of(tuned != nullptr ? find_profile(tuned->text(), tuned->place, folder) : profile),
      design);
  scenario.commands = initialisation(design.parameters);
  ModuleOptions& options = scenario.settings.options;
  options.powered_for = options.powered_for.value_or(Picoseconds{});
}

}  // namespace lcdsim
