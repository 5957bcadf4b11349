#include "sim/judge/judge_flags.h"

#include "sim/judge/profile/catalogue.h"
#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim {
namespace {

RowExpectation parse_row(const std::string& text) {
  const Assignment given = parse_assignment(text, "--expect-row", "N=TEXT");
  const auto row = to_integer(given.name);
  if (!row || *row < 1 || *row > 4) {
    throw Error(given.place, quote(given.name) + " is not a row: rows count from 1 to 4");
  }
  return {static_cast<int>(*row - 1), given.value, given.place};
}

}  // namespace

Flags JudgeFlags::flags() {
  return {
      {"--module", "NAME", "Module: a name, a profile's FILE.toml, or all. Default jhd659",
       &modules_},
      {"--fosc", "FREQUENCY", "The controller's oscillator. Default: that of the sheet's table",
       &fosc_},
      {"--powered-for", "TIME", "How long the module has had power at time zero", &powered_for_},
      {"--expect-row", "N=TEXT", "Row N, from 1, of the final screen", &rows_},
      {"--waive", "RULE", "List this rule's findings, but do not let them decide", &waived_},
      {"--strict", "", "Make warnings fail", &strict_},
      {"--margin", "TIME", "Demand this much to spare on every AC limit, such as 5ns", &margin_},
      {"--io-voltage", "VOLTS", "The master's output level, such as 3.3V", &io_voltage_},
      {"--delay", "ROLE=TIME", "The board's delay on a pin, such as e=30ns", &delays_},
      {"--rise-time", "TIME", "How long E takes to rise on the board", &rise_},
      {"--fall-time", "TIME", "How long E takes to fall on the board", &fall_},
  };
}

std::vector<ModuleProfile> JudgeFlags::named_profiles() const {
  std::vector<ModuleProfile> profiles;
  for (const std::string& name : modules_) {
    for (ModuleProfile& profile : find_profiles(name, {"--module"})) {
      profiles.push_back(std::move(profile));
    }
  }
  return profiles;
}

void JudgeFlags::apply(BenchSettings& settings) const {
  if (fosc_) settings.options.fosc = parse_oscillator(*fosc_, {"--fosc"});
  if (powered_for_) settings.options.powered_for = parse_time(*powered_for_, {"--powered-for"});
  for (const std::string& row : rows_) settings.rows.push_back(parse_row(row));
  for (const std::string& names : waived_) {
    for (const std::string& name : split(names, ','))
      settings.waived.insert(parse_rule(name, {"--waive"}));
  }
  settings.strict = settings.strict || strict_;
  if (margin_) settings.margin = parse_time(*margin_, {"--margin"});
  apply_board(settings.board);
}

void JudgeFlags::apply_board(Board& board) const {
  if (io_voltage_) board.io_volts = parse_volts(*io_voltage_, {"--io-voltage"});
  if (rise_) board.enable_rise = parse_time(*rise_, {"--rise-time"});
  if (fall_) board.enable_fall = parse_time(*fall_, {"--fall-time"});
  for (const std::string& text : delays_) {
    const Assignment given = parse_assignment(text, "--delay", "ROLE=TIME");
    board.set_delay(parse_pin_role(given.name, given.place), parse_time(given.value, given.place),
                    given.place);
  }
}

std::vector<BenchSettings> JudgeFlags::settings(const std::string& name) const {
  std::vector<BenchSettings> result;
  for (const ModuleProfile& profile :
       modules_.empty() ? std::vector{find_profile(kDefaultModule)} : named_profiles()) {
    BenchSettings& settings = result.emplace_back();
    settings.name = name;
    settings.profile = profile;
    apply(settings);
  }
  return result;
}

}  // namespace lcdsim
