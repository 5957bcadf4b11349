#include "sim/regression/scenario/scoreboard.h"
#include "sim/regression/scenario/selection.h"
#include "tests/harness/bus_script.h"
#include "tests/harness/catch.h"
#include "tests/harness/program.h"

namespace lcdsim::test {
namespace {

std::vector<Scenario> scenarios_in(const std::string& text) {
  return read_scenarios(parse_toml("format = 1\n" + text, "s.toml"), "s",
                        source_folder() / "scenarios");
}

std::vector<std::string> titles_of(const std::vector<Scenario>& scenarios) {
  std::vector<std::string> titles(scenarios.size());
  std::transform(scenarios.begin(), scenarios.end(), titles.begin(),
                 [](const Scenario& scenario) { return title_of(scenario); });
  return titles;
}

std::string parameter_of(const Scenario& scenario, const std::string& name) {
  std::string values;
  for (const Assignment& parameter : scenario.design.parameters) {
    if (parameter.name == name) values += parameter.value;
  }
  return values;
}

/// What the scoreboard finds when the pins carry `bus` and the host is handed `answer`.
std::vector<Cause> scoreboard_on(const std::string& steps, const BusScript& bus,
                                 std::uint64_t answer = 0) {
  const Scenario scenario = scenarios_in("steps = [" + steps + "]").at(0);
  Bench bench(scenario.settings);
  Scoreboard scoreboard(scenario, bench);
  bus.play(bench);
  scoreboard.reach({0, ""}, answer);
  scoreboard.finish();
  std::vector<Cause> causes;
  for (const Finding& finding : bench.finish().findings) {
    if (finding.rule == Rule::Expect) causes.push_back(finding.cause);
  }
  return causes;
}

}  // namespace

TEST_CASE("Lists make a matrix, which can be filtered and sharded") {
  const auto matrix = scenarios_in(
      "module = ['jhd659', 'jhb1602i']\ngolden = 'g.vcd'\n[master]\nbus_width = [4, "
      "8]\nparameters.TcNs = [2000]");
  CHECK(titles_of(matrix) == std::vector<std::string>{"s[bus_width=4,TcNs=2000] on jhd659",
                                                      "s[bus_width=4,TcNs=2000] on jhb1602i",
                                                      "s[bus_width=8,TcNs=2000] on jhd659",
                                                      "s[bus_width=8,TcNs=2000] on jhb1602i"});
  CHECK(matrix[1].golden.value().filename() == "g.jhb1602i.bus_width-4.TcNs-2000.vcd");
  CHECK(parameter_of(matrix[1], "TpwNs") == "230");
  CHECK(parameter_of(matrix[1], "TcNs") == "2000");
  CHECK(parameter_of(matrix[2], "BusWidth") == "8");
  CHECK(titles_of(filter_scenarios(matrix, {"*=8*jhb*"})) == std::vector{title_of(matrix[3])});
  CHECK(filter_scenarios(matrix, {"[bus_width=4"}).size() == 2);
  CHECK(titles_of(shard_scenarios(matrix, "1/3")) ==
        std::vector{title_of(matrix[0]), title_of(matrix[3])});
  CHECK_THROWS_AS(filter_scenarios(matrix, {"nothing"}), Error);
  for (const char* shard : {"0/2", "3/2", "2", "5/5"})
    CHECK_THROWS_AS(shard_scenarios(matrix, shard), Error);
}

TEST_CASE("A move becomes the address and the controller of that panel") {
  const auto move_on = [](const std::string& module) {
    const HostCommand command =
        scenarios_in("module = '" + module + "'\nsteps = [{move = [4, 3]}]").at(0).commands->back();
    return std::pair<int, int>(command.data, command.controllers);
  };
  CHECK(move_on("jhd629") == std::pair(0x80 + 0x56, 1));
  CHECK(move_on("jhd404a") == std::pair(0x80 + 0x42, 2));
}

TEST_CASE("A bad scenario is refused with its place and cause") {
  const std::string design = "[design]\nfiles = 'designs/hasty.v'\n";
  std::string huge = "[master.parameters]\n";
  for (char name = 'a'; name < 'n'; ++name) huge += std::string(1, name) + " = [1, 2]\n";
  const auto [text, message] = GENERATE_COPY(table<std::string, std::string>({
      {"modul = 'jhd659'", "s.toml:2:1: unknown key 'modul'; did you mean 'module'?"},
      {"module = 'jhd695'", "s.toml:2:10: unknown module 'jhd695'"},
      {"module = []", "nothing to run"},
      {"[master]\nclok = '1MHz'", "s.toml:3:1: unknown key 'clok'; did you mean 'clock'?"},
      {"[master]\nclock = []", "s.toml:3:9: 'clock' is an empty list"},
      {"[master]\nbus_width = 5", "must be 4 or 8"},
      {"steps = [{prnt = 'a'}]", "s.toml:2:11: unknown key 'prnt'; did you mean 'print'?"},
      {"steps = [{print = 'a', wait = '1ms'}]", "a step has one action"},
      {"steps = [{print = 'a', rows = []}]", "unknown key 'rows'"},
      {"steps = [{}]", "no action"},
      {"[master]\nsteps = [{print = 'a'}]", "s.toml:3:1: here 'steps' is a key of [master]"},
      {"steps = [{data = '65'}]", "numbers with no quotes"},
      {"steps = ['print']", "must hold tables"},
      {"steps = [{print = 'Ж'}]", "s.toml:2:19: the module's font has no 'Ж'"},
      {"steps = [{move = [3, 1]}]", "must be from 1 to 2"},
      {"steps = [{glyph = 0, rows = ['##']}]", "five of # and ."},
      {"steps = [{read = ''}]", "would check nothing"},
      {"[expect]\nrows = []", "would check nothing"},
      {"[expect]\nrows = {5 = 'a'}", "rows count from 1 to 4"},
      {"[expect]\nfires = ['tpww']", "did you mean 'tPW'?"},
      {"[board]\ndelay.en = '1ns'", "s.toml:3:7:"},
      {"[design]\nfiles = ['none.v']", "s.toml:3:10: there is no"},
      {"[design]\ntop = 'a'", "needs 'files'"},
      {design + "[master]", "not both"},
      {"steps = [{handshake = {a = 1}, valid = 'v'}]\n" + design, "needs the key 'ready'"},
      {huge, "past 4096 combinations"},
  }));
  CHECK_THROWS_WITH(scenarios_in(text), Catch::Contains(message));
}

TEST_CASE("A folder gives its scenarios in order, passing over profiles") {
  const Workspace folder;
  CHECK_THROWS_WITH(load_scenarios({folder.path()}, {}), Catch::Contains("holds no scenario"));
  folder.write("b/two.toml", "format = 1\nmodule = '../mine.toml'");
  folder.write("a.TOML", "format = 1");
  folder.write("mine.toml", "format = 1\nextends = 'jhd629'");
  CHECK(titles_of(load_scenarios({folder.path()}, {})) ==
        std::vector<std::string>{"a on jhd659", "b/two on mine"});
  CHECK_THROWS_WITH(load_scenarios({folder.path("mine.toml")}, {}), Catch::Contains("--module"));
}

TEST_CASE("The scoreboard catches a changed, lost or extra command and a wrong answer") {
  const auto sent = [](std::string_view text) { return BusScript().initialise().text(text); };
  CHECK(scoreboard_on("{print = 'ab'}", sent("ab")).empty());
  CHECK(scoreboard_on("{print = 'ab'}", sent("ac")) == std::vector{Cause::CommandDiffers});
  CHECK(scoreboard_on("{print = 'ab'}", sent("a").instruction('b')) ==
        std::vector{Cause::CommandDiffers});
  CHECK(scoreboard_on("{print = 'ab'}", sent("a")) == std::vector{Cause::CommandLost});
  CHECK(scoreboard_on("{print = 'ab'}", sent("abc")) == std::vector{Cause::CommandExtra});
  CHECK(scoreboard_on("{print = 'ab'}", sent("ab"), 1) == std::vector{Cause::PollTimedOut});

  const BusScript read = sent("a").instruction(0x80).read(Access::ReadData);
  CHECK(scoreboard_on("{print = 'a'}, {move = [1, 1]}, {read = 'a'}", read, 'a').empty());
  CHECK(scoreboard_on("{print = 'a'}, {move = [1, 1]}, {read = 'b'}", read, 'b') ==
        std::vector{Cause::AnswerGarbled});
  CHECK(scoreboard_on("{print = 'a'}, {move = [1, 1]}, {read = 'b'}", read, 'a') ==
        std::vector{Cause::AnswerUnexpected});
}

TEST_CASE("Each rule of the bus has a faulty example that raises it alone") {
  std::set<Rule> raised;
  for (const Scenario& scenario : load_scenarios({source_folder() / "scenarios"}, {})) {
    const auto& rules = scenario.settings.must_fire;
    if (rules && rules->size() == 1) raised.insert(*rules->begin());
  }
  for (std::size_t index = 0; index < index_of(Rule::ReadMismatch); ++index) {
    CAPTURE(name_of(rule_at(index)));
    CHECK(raised.count(rule_at(index)) == 1);
  }
}

}  // namespace lcdsim::test
