#include "sim/judge/profile/profile_reader.h"

#include <fmt/format.h>

#include <charconv>

#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim {
namespace {

/// One table as the chain of documents gives it: the first that has a key decides.
class Section {
 public:
  Section(const std::vector<TomlValue>& documents, std::string name,
          const std::vector<std::string>& keys)
      : name_(std::move(name)), file_(documents.front().place) {
    for (const TomlValue& document : documents) {
      const TomlValue* table = name_.empty() ? &document : document.find(name_);
      if (table == nullptr) continue;
      table->allow_keys(keys);
      tables_.push_back(table);
    }
  }

  [[nodiscard]] const TomlValue* find(std::string_view key) const {
    for (const TomlValue* table : tables_) {
      if (const TomlValue* value = table->find(key)) return value;
    }
    return nullptr;
  }

  const TomlValue& operator[](std::string_view key) const {
    if (const TomlValue* value = find(key)) return *value;
    throw Error(file_, fmt::format("[{}] needs the key '{}'; give it, or take it from another "
                                   "module with extends = \"jhd659\"",
                                   name_, key));
  }

  [[noreturn]] void fail(const std::string& complaint) const {
    throw Error(file_, fmt::format("[{}] {}", name_, complaint));
  }

 private:
  std::string name_;
  Place file_;
  std::vector<const TomlValue*> tables_;
};

Picoseconds sheet_time(const TomlValue& value) {
  if (value.time() > std::chrono::seconds{10}) value.fail("must be 10 s at most");
  return value.time();
}

Frequency oscillator(const TomlValue& value) {
  return parse_oscillator(value.scalar_text(), value.place);
}

void read_panel(const Section& panel, ModuleProfile& profile) {
  Geometry& geometry = profile.geometry;
  geometry.columns = static_cast<int>(panel["columns"].integer(1, 40));
  geometry.rows = static_cast<int>(panel["rows"].integer(1, 4));
  if (geometry.rows == 3) panel["rows"].fail("must be 1, 2 or 4");
  if (const TomlValue* split_row = panel.find("split_row"))
    geometry.split_row = split_row->boolean();
  if (geometry.split_row && (geometry.rows != 1 || geometry.columns % 2 != 0)) {
    panel["split_row"].fail("needs one row and an even number of columns");
  }
  if (const TomlValue* rom = panel.find("rom")) {
    profile.rom = static_cast<Rom>(rom->choice({"a00", "a00-hd44780u", "a02"}));
  }
  if (const TomlValue* widths = panel.find("bus_widths")) {
    profile.lists_four_bit_bus = false;
    for (const TomlValue& width : widths->one_or_more()) {
      if (width.integer(4, 8) % 4 != 0) width.fail("may hold only 4 and 8");
      if (width.integer(4, 8) == 4) profile.lists_four_bit_bus = true;
    }
  }
}

void read_timing(const std::vector<TomlValue>& documents, ModuleProfile& profile) {
  std::vector<std::string> keys;
  keys.reserve(kTimingRules + 1);
  for (std::size_t rule = 0; rule < kTimingRules; ++rule) keys.emplace_back(name_of(rule_at(rule)));
  keys.emplace_back("read_hold");
  const Section timing(documents, "timing", keys);
  for (std::size_t rule = 0; rule < kTimingRules; ++rule) {
    profile.limits[rule] = sheet_time(timing[keys[rule]]);
  }
  profile.read_hold = sheet_time(timing["read_hold"]);
  if (profile.limit(Rule::ReadDelay) == Picoseconds{}) timing["tD"].fail("must be more than 0");
}

ExecutionTimes read_execution(const Section& section) {
  ExecutionTimes times;
  times.instruction = sheet_time(section["instruction"]);
  times.data = sheet_time(section["data"]);
  times.clear = sheet_time(section["clear"]);
  times.table_fosc = oscillator(section["table_fosc"]);
  times.lowest_fosc = oscillator(section["lowest_fosc"]);
  times.highest_fosc = oscillator(section["highest_fosc"]);
  times.address_update_clocks = section["address_update_clocks"].number(0, 1000);
  if (times.lowest_fosc.hertz > times.highest_fosc.hertz) {
    section.fail("has lowest_fosc above highest_fosc");
  }
  return times;
}

StartUp read_start_up(const Section& section) {
  StartUp start_up{sheet_time(section["power_on_wait"]), sheet_time(section["reset_busy"]), {}};
  if (start_up.reset_busy > start_up.power_on_wait) {
    section.fail("has reset_busy longer than power_on_wait");
  }
  const TomlValue::List& waits = section["init_waits"].list();
  if (waits.size() == 2) {
    start_up.init_waits = {sheet_time(waits[0]), sheet_time(waits[1])};
  } else if (!waits.empty()) {
    section["init_waits"].fail("must hold two times, or none");
  }
  return start_up;
}

/// Volts, or a share of the supply such as "0.7 VDD".
double read_threshold(const TomlValue& value, double supply) {
  const std::string text = to_lower(trim(value.scalar_text()));
  if (!ends_with(text, "vdd")) return parse_volts(text, value.place);
  return parse_volts(text.substr(0, text.size() - 2), value.place) * supply;
}

Supply read_supply(const Section& section) {
  const double volts = parse_volts(section["vdd"].scalar_text(), section["vdd"].place);
  const Supply supply{volts, read_threshold(section["vih"], volts),
                      read_threshold(section["vil"], volts)};
  if (supply.input_low >= supply.input_high) section.fail("needs vil below vih");
  return supply;
}

Colour read_colour(const TomlValue& value) {
  const std::string& text = value.text();
  unsigned rgb = 0;
  if (text.size() != 7 || text[0] != '#' ||
      std::from_chars(&text[1], &text[7], rgb, 16).ptr != &text[7]) {
    value.fail("must be a colour such as \"#9fbf2e\"");
  }
  return {static_cast<std::uint8_t>(rgb >> 16), static_cast<std::uint8_t>(rgb >> 8),
          static_cast<std::uint8_t>(rgb)};
}

Millimetres read_size(const TomlValue& value) {
  if (value.list().size() != 2) value.fail("must be [width, height]");
  return {value.list()[0].number(0.1, 30), value.list()[1].number(0.1, 30)};
}

Glass read_glass(const Section& section) {
  return {read_colour(section["background"]), read_colour(section["dot_on"]),
          read_colour(section["dot_off"]),    read_size(section["dot_size_mm"]),
          read_size(section["dot_pitch_mm"]), read_size(section["character_pitch_mm"])};
}

}  // namespace

ModuleProfile read_profile(const std::vector<TomlValue>& documents) {
  const Section top(documents, "",
                    {"format", "extends", "name", "title", "controller", "connector", "traps",
                     "panel", "timing", "execution", "start_up", "supply", "glass"});
  ModuleProfile profile;
  // A derived module must not report under the name of its base.
  const TomlValue& own = documents.front();
  const TomlValue* name = own.find("name");
  const TomlValue* title = own.find("title");
  profile.name =
      name != nullptr ? name->text() : std::filesystem::path(own.place.source).stem().string();
  profile.title = title != nullptr ? title->text() : profile.name;
  if (const TomlValue* value = top.find("controller")) profile.controller = value->text();
  if (const TomlValue* value = top.find("connector")) profile.connector = value->texts();
  if (const TomlValue* value = top.find("traps")) profile.traps = value->texts();

  read_panel({documents, "panel", {"columns", "rows", "split_row", "rom", "bus_widths"}}, profile);
  read_timing(documents, profile);
  profile.execution = read_execution({documents,
                                      "execution",
                                      {"instruction", "data", "clear", "table_fosc", "lowest_fosc",
                                       "highest_fosc", "address_update_clocks"}});
  profile.start_up =
      read_start_up({documents, "start_up", {"power_on_wait", "reset_busy", "init_waits"}});
  profile.supply = read_supply({documents, "supply", {"vdd", "vih", "vil"}});
  profile.glass = read_glass(
      {documents,
       "glass",
       {"background", "dot_on", "dot_off", "dot_size_mm", "dot_pitch_mm", "character_pitch_mm"}});
  return profile;
}

}  // namespace lcdsim
