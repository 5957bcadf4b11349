// What a pass says of its margins, and --margin.
#include <nlohmann/json.hpp>

#include "sim/output/text/json_report.h"
#include "sim/output/text/terminal_report.h"
#include "tests/harness/catch.h"
#include "tests/harness/judged.h"

namespace lcdsim::test {
namespace {

/// The JHD659 needs E high for 450 ns.
RunResult with_width(Picoseconds width, Picoseconds margin) {
  BusScript bus;
  bus.width = width;
  BenchSettings settings = settings_for();
  settings.margin = margin;
  return judged(bus.initialise().text("Hi"), settings);
}

std::string printed(const std::vector<RunResult>& runs) {
  return terminal_report(runs, TerminalOptions{Style()});
}

}  // namespace

TEST_CASE("A margin is demanded on top of the sheet's limit, which the report keeps") {
  CHECK(with_width(455ns, 5ns).verdict == Verdict::Pass);
  const RunResult run = with_width(454ns, 5ns);
  CHECK(run.verdict == Verdict::Fail);
  CHECK(run.margins[index_of(Rule::EnableWidth)].limit == 450ns);
  CHECK_THAT(printed({run}), Catch::Contains("high for 454 ns; JHD659 needs 455 ns with --margin"));
}

TEST_CASE("A margin shortens the longest rise time") {
  BenchSettings settings = settings_for();
  settings.board.enable_rise = settings.profile.limit(Rule::RiseTime) - 4ns;
  const BusScript bus = BusScript().initialise().text("Hi");
  CHECK(judged(bus, settings).verdict == Verdict::Pass);
  settings.margin = 5ns;
  CHECK(fired(judged(bus, settings).findings) == std::set<std::string>{"tr"});
}

TEST_CASE("A pass with under 5 ns to spare says so on its last line") {
  const RunResult close = with_width(452ns, 0ns);
  const RunResult easy = with_width(455ns, 0ns);
  CHECK_THAT(printed({close}), Catch::EndsWith("; only 2 ns to spare on tPW\n"));
  CHECK_THAT(printed({easy}), !Catch::Contains("to spare"));
  CHECK_THAT(printed({close, easy}), Catch::EndsWith("0 failed; 1 with under 5 ns to spare\n"));
}

TEST_CASE("The tightest busy wait is shown with the lowest oscillator that it allows") {
  const BenchSettings settings = settings_for();
  const ExecutionTimes& table = settings.profile.execution;
  BusScript bus;
  bus.gap = 200us;
  bus.initialise();
  // From one fall of E to the next: twice what the table gives, so half its oscillator will do.
  bus.gap = 2 * table.data - bus.setup - bus.width - bus.hold;
  const RunResult run = judged(bus.text("Hi"), settings);
  const auto wait = nlohmann::json::parse(json_report({run}))["runs"][0]["tightest_wait"];
  CHECK(wait["waited_ns"] == 2 * table.data / 1ns);
  CHECK(wait["lowest_fosc_hz"] == table.table_fosc.hertz / 2);
  CHECK_THAT(printed({run}),
             Catch::Contains("tightest wait") && Catch::Contains("125 kHz or more"));
}

TEST_CASE("Traffic on a second enable that the module lacks is not passed over") {
  BusScript bus;
  bus.enables = {true, true};
  bus.initialise().text("Hi");
  CHECK(judged(bus).verdict == Verdict::Inconclusive);
  CHECK(judged(bus, settings_for("jhd404a")).verdict == Verdict::Pass);
}

}  // namespace lcdsim::test
