#include "sim/judge/profile/catalogue.h"
#include "tests/harness/bus_script.h"
#include "tests/harness/catch.h"
#include "tests/harness/program.h"

namespace lcdsim::test {

TEST_CASE("The five modules have their sheets' panels, levels and connectors") {
  const auto [name, columns, rows, vih, vil, pin_15] =
      GENERATE(table<std::string, int, int, double, double, std::string>({
          {"jhd659", 16, 2, 2.2, 0.6, "LED+"},
          {"jhd629", 20, 4, 2.2, 0.6, "LED+"},
          {"jhd202c", 20, 2, 3.5, 0.55, "LED-"},
          {"jhd404a", 40, 4, 2.2, 0.6, "E2"},
          {"jhb1602i", 16, 2, 4.0, 1.0, "LED+"},
      }));
  const ModuleProfile profile = find_profile(name);
  CHECK((profile.geometry.columns == columns && profile.geometry.rows == rows));
  CHECK(profile.supply.input_high == Approx(vih));
  CHECK(profile.supply.input_low == Approx(vil));
  CHECK(profile.connector.at(14) == pin_15);
  CHECK(find_profiles("ALL", {}).size() == 5);
}

TEST_CASE("A user's profile extends a built-in one, or a file beside it") {
  const Workspace folder;
  folder.write("parts/base.toml", "format = 1\nextends = 'jhb1602i'\n[panel]\nrows = 4\n");
  const ModuleProfile profile =
      find_profile(folder.write("parts/mine.toml",
                                "\xEF\xBB\xBF"
                                "Format = 1\r\nextends = 'base.toml'\r\n[Timing]\r\nTPW = '0,3 "
                                "us'\r\n[supply]\r\nvdd = '3V'\r\n"));
  CHECK(profile.name == "mine");
  CHECK(profile.title == "mine");
  CHECK(profile.geometry.rows == 4);
  CHECK(profile.limit(Rule::EnableWidth) == 300ns);
  CHECK(profile.limit(Rule::EnableCycle) == 500ns);
  CHECK(profile.supply.input_high == Approx(2.4));
}

TEST_CASE("A profile pasted from a web page means what it says") {
  const Workspace folder;
  const ModuleProfile profile = find_profile(folder.write(
      "m.toml", "```toml\nformat\u00A0= '1'\nextends = 'jhd659'\npanel.rows = \"4\"\n```\n"));
  CHECK(profile.geometry.rows == 4);
}

TEST_CASE("A bad profile is refused with its place and cause") {
  const std::string head = "format = 1\nextends = 'jhd659'\n";
  const auto [text, message] = GENERATE_COPY(table<std::string, std::string>({
      {head + "[timing]\ntPWW = '1ns'", "m.toml:4:1: unknown key 'tPWW'; did you mean 'tPW'?"},
      {head + "[timing]\ntPW = 450", "m.toml:4:7: '450' needs a unit"},
      {head + "[panel]\nrows = 3", "m.toml:4:8: 'rows' must be 1, 2 or 4"},
      {head + "[glass]\ndot_on = 'red'", "must be a colour"},
      {head + "[timing", "m.toml:3:"},
      {"format = 1\nextends = 'jhd695'", "m.toml:2:11: unknown module 'jhd695'"},
      {"format = 1\nextends = 'm.toml'", "loops"},
      {"format = 1", "[panel] needs the key 'columns'"},
      {"format = 2", "is newer than this lcdsim"},
      {"", "format = 1"},
      {"a = " + std::string(100'000, '['), "m.toml:1:"},
      {std::string(5 << 20, '#'), "m.toml"},
  }));
  const Workspace folder;
  CHECK_THROWS_WITH(find_profile(folder.write("m.toml", text)), Catch::Contains(message));
}

}  // namespace lcdsim::test
