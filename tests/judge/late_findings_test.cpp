// A run that stops at 10 ms, and a watch of the same run that goes on.
#include "sim/judge/late_findings.h"

#include "tests/harness/catch.h"
#include "tests/harness/judged.h"

namespace lcdsim::test {
namespace {

Finding found_at(Picoseconds time, Rule rule, Severity severity = Severity::Error,
                 std::optional<Rule> consequence_of = {}) {
  Finding finding(rule, Cause::IntervalShort, severity, time);
  finding.consequence_of = consequence_of;
  return finding;
}

RunResult after_watch(std::vector<Finding> early, std::vector<Finding> late) {
  RunResult result;
  RunResult watched;
  result.findings = std::move(early);
  watched.findings = std::move(late);
  add_late_findings(result, watched, 10ms);
  return result;
}

std::string rules_in_order(const RunResult& run) {
  std::string text;
  for (const Finding& finding : run.findings) text.append(name_of(finding.rule)).append(" ");
  return text;
}

}  // namespace

TEST_CASE("Only what the watch first saw after the stop is added, and nothing about its end") {
  CHECK(after_watch({}, {found_at(10ms, Rule::Busy)}).findings.size() == 1);
  CHECK(after_watch({}, {found_at(9ms, Rule::Busy)}).findings.empty());
  for (const Rule rule : {Rule::Coverage, Rule::Expect, Rule::NoActivity, Rule::BlankScreen}) {
    CHECK(after_watch({}, {found_at(11ms, rule)}).findings.empty());
  }
  CHECK(after_watch({}, {{Rule::Coverage, Cause::SecondEnableIgnored, Severity::Error, 11ms}})
            .findings.size() == 1);
}

TEST_CASE("A finding that went on takes the watch's count, and keeps its cause") {
  const Finding early = found_at(1ms, Rule::Busy, Severity::Error, Rule::Wiring);
  Finding late = found_at(1ms, Rule::Busy);
  late.at = 12ms;
  CHECK(after_watch({early}, {late}).findings.at(0).at == 1ms);
  late.count = 5;
  const RunResult run = after_watch({early}, {late});
  REQUIRE(run.findings.size() == 1);
  CHECK((run.findings[0].count == 5 && run.findings[0].consequence_of == Rule::Wiring));
  CHECK(run.setup.empty());

  SECTION("another rule") {
    late.rule = Rule::EnableWidth;
  }
  SECTION("another cause") {
    late.cause = Cause::AfterClear;
  }
  SECTION("another start") {
    late.first = 2ms;
  }
  CHECK(after_watch({early}, {late}).findings.at(0).count == 1);
}

TEST_CASE("A late finding stands alone, before the first family that is milder throughout") {
  const std::vector early{found_at(1ms, Rule::Wiring, Severity::Note),
                          found_at(1ms, Rule::EnableWidth, Severity::Error, Rule::Wiring),
                          found_at(1ms, Rule::Nibble, Severity::Warning, Rule::Wiring),
                          found_at(1ms, Rule::Init, Severity::Warning),
                          found_at(1ms, Rule::StaleRead, Severity::Warning, Rule::Init)};
  const RunResult run =
      after_watch(early, {found_at(11ms, Rule::Busy, Severity::Error, Rule::Nibble)});
  CHECK(rules_in_order(run) == "wiring tPW nibble busy init stale-read ");
  CHECK_FALSE(run.findings[3].consequence_of);
}

TEST_CASE("The first late fault is noted, with a length of run that is 5% longer") {
  const RunResult run = after_watch(
      {}, {found_at(500ms, Rule::Busy), found_at(400ms, Rule::Nibble, Severity::Warning),
           found_at(20ms, Rule::WarmRestart, Severity::Note)});
  CHECK(run.setup.at(0).details == std::vector<std::string>{"400 ms", "420ms"});
}

TEST_CASE("The watch decides the verdict and margins, but not the screen or tD") {
  BusScript bus;
  Bench bench(settings_for());
  bus.initialise().text("a").play(bench);
  Margin read_delay;
  read_delay.measured = 4;
  bench.set_read_delay(read_delay);
  bus.width = 449ns;
  bench.set_watched(judged(bus.text("b")));
  const RunResult run = bench.finish();
  CHECK((run.verdict == Verdict::Fail && row_of(run.screen, 0) == "a"));
  CHECK(run.margins[index_of(Rule::EnableWidth)].worst == 449ns);
  CHECK(run.margins[index_of(Rule::EnableCycle)].measured == 9);
  CHECK(run.margins[index_of(Rule::ReadDelay)].measured == 4);
  CHECK(run.tightest_wait.value().waited == 61049ns);
  CHECK((run.watch.value().duration == bus.now() && run.watch.value().activity.writes == 10));
}

}  // namespace lcdsim::test
