#include <nlohmann/json.hpp>

#include "sim/output/text/json_report.h"
#include "sim/output/text/junit_report.h"
#include "sim/output/text/rule_text.h"
#include "sim/output/text/summary.h"
#include "sim/output/text/terminal_report.h"
#include "tests/harness/catch.h"
#include "tests/harness/judged.h"

namespace lcdsim::test {
namespace {

using Catch::Contains;

/// Ten pulses of 18 cycles at 50 MHz.
RunResult short_pulses(const std::string& module = "jhd659", Picoseconds setup = 200ns) {
  BusScript bus;
  bus.width = 360ns;
  bus.setup = setup;
  RunResult run = judged(bus.initialise().text("Hi"), settings_for(module));
  run.clock = Frequency{50e6};
  return run;
}

std::string on_terminal(const std::vector<RunResult>& runs) {
  return terminal_report(runs, TerminalOptions{Style()});
}

}  // namespace

TEST_CASE("JSON has the documented keys and values") {
  const auto document = nlohmann::json::parse(json_report({short_pulses()}));
  CHECK(document.at("schema") == 1);
  CHECK(document.at("verdict") == "fail");
  const auto& run = document.at("runs").at(0);
  CHECK((run.at("name") == "test" && run.at("module") == "jhd659" && run.at("pulses") == 10));
  CHECK(run.at("timing").at("tPW") == nlohmann::json{{"limit_ns", 450},
                                                     {"worst_ns", 360},
                                                     {"measured", 10},
                                                     {"violations", 10},
                                                     {"undecided", 0},
                                                     {"verdict", "fail"}});
  CHECK(run.at("timing").at("tHD1").at("verdict") == "pass");
  CHECK(run.at("timing").at("tr").at("verdict") == "not-checked");
  CHECK(run.at("timing").at("tr").at("worst_ns").is_null());
  REQUIRE(run.at("findings").size() == 1);
  const auto& finding = run.at("findings").at(0);
  CHECK((finding.at("rule") == "tPW" && finding.at("severity") == "error" &&
         finding.at("count") == 10));
  CHECK(finding.at("first_ns") == 50'000'560);
  CHECK(finding.at("message") == "E is high for 360 ns; JHD659 needs 450 ns");
  CHECK(finding.at("advice") == "Hold E for 23 cycles instead of 18, or run at 40 MHz or less");
  CHECK(run.at("screen").at("rows") == nlohmann::json{"Hi              ", "                "});
  CHECK(run.at("screen").at("codes").at(0).at(1) == 'i');
  CHECK(run.at("intended") == run.at("screen"));
}

TEST_CASE("The terminal shows the screen, margins, findings and what was not checked") {
  CHECK_THAT(on_terminal({short_pulses()}),
             Contains("│Hi              │") && Contains("450 ns") && Contains("-90 ns") &&
                 Contains("10 of 10 fail") && Contains("function set") &&
                 Contains("at 40 MHz or less") && Contains("Not checked: tr, tf, levels") &&
                 Contains("FAIL test on jhd659") && !Contains("\x1B"));
  CHECK_THAT(on_terminal({short_pulses("jhb1602i")}),
             Contains("PASS test on jhb1602i: checked 10 pulses"));
  CHECK_THAT(on_terminal({short_pulses(), short_pulses("jhb1602i")}),
             Contains("-90 ns") && Contains("+130 ns") && Contains("1 passed, 1 failed"));
}

TEST_CASE("No clock cures a set-up of zero cycles") {
  CHECK_THAT(on_terminal({short_pulses("jhd659", 0ns)}),
             Contains("No clock makes this design meet JHD659"));
}

TEST_CASE("The skew that a run can absorb is its least set-up and hold margin") {
  // 200 ns against 60 before the rise, and 400 ns against 10 after the fall.
  CHECK_THAT(on_terminal({judged(BusScript(4).initialise().text("A"))}),
             Contains("140 ns earlier or 390 ns later"));
}

TEST_CASE("An undecided run names the sample rate that would settle it") {
  BusScript bus;
  bus.width = 460ns;
  BenchSettings settings = settings_for();
  settings.options.sample_period = 20ns;
  const RunResult run = judged(bus.initialise().text("A"), settings);
  CHECK_THAT(on_terminal({run}),
             Contains("INCONCLUSIVE") && Contains("Sample at 100 MHz or faster"));
  CHECK_THAT(junit_report({run}), Contains("<error type=\"inconclusive\""));
  CHECK(overall_verdict({}) == Verdict::Inconclusive);
}

TEST_CASE("A JUnit failure gives its cause, and names stay text") {
  RunResult run = short_pulses();
  run.settings.name = "<a>&\x01";
  CHECK_THAT(junit_report({run, short_pulses("jhb1602i")}),
             Contains("tests=\"2\" failures=\"1\"") &&
                 Contains("message=\"tPW: E is high for 360 ns") && Contains("&lt;a&gt;&amp;") &&
                 !Contains("<a>") && !Contains("\x01"));
}

TEST_CASE("Every rule is explained and found by its name") {
  for (const Rule rule : all_rules()) {
    CHECK(find_rule(name_of(rule)) == rule);
    CHECK_THAT(rule_explanation(rule, {}, Style()), Contains("Cure: ") && !Contains("()"));
  }
  CHECK_THAT(rule_explanation(Rule::EnableWidth, {find_profile("jhb1602i")}, Style()),
             Contains("230 ns"));
}

}  // namespace lcdsim::test
