#include "lcdsim/finding.h"

#include <chrono>

#include "tests/harness/catch.h"

namespace lcdsim::test {
namespace {

using namespace std::chrono_literals;

Finding short_wait(Picoseconds time, Picoseconds measured, Picoseconds required) {
  Finding finding(Rule::Busy, Cause::AfterInstruction, Severity::Error, time);
  finding.measured = measured;
  finding.required = required;
  return finding;
}

std::vector<Finding> merged(const Finding& first, const Finding& second) {
  std::vector<Finding> findings;
  merge_finding(findings, first);
  merge_finding(findings, second);
  return findings;
}

}  // namespace

TEST_CASE("Occurrences merge into the worst, with their count and the first time") {
  Finding worse = short_wait(2ms, 10us, 40us);
  worse.count = 3;
  const Finding milder = short_wait(1ms, 30us, 40us);
  for (const auto& findings : {merged(milder, worse), merged(worse, milder)}) {
    REQUIRE(findings.size() == 1);
    CHECK((findings[0].count == 4 && findings[0].first == 1ms && findings[0].at == 2ms));
  }
}

TEST_CASE(
    "Of waits with different needs the worst has the least share, and a tie keeps the first") {
  const Finding half = short_wait(1ms, 20us, 40us);
  CHECK(merged(half, short_wait(2ms, 819us, 1640us))[0].at == 2ms);
  CHECK(merged(half, short_wait(2ms, 820us, 1640us))[0].at == 1ms);
  CHECK(merged(half, short_wait(2ms, 11us, 20us))[0].at == 1ms);
  CHECK(merged(half, short_wait(2ms, 20us, 40us))[0].at == 1ms);
  CHECK(merged(short_wait(1ms, -1ns, 0ns), short_wait(2ms, -2ns, 0ns))[0].at == 2ms);

  Finding edge = half;
  edge.cause = Cause::EdgeSlow;
  Finding same_edge = edge;
  same_edge.at = 2ms;
  CHECK(merged(edge, same_edge)[0].at == 1ms);
}

TEST_CASE("An occurrence with no measurement is neither better nor worse") {
  const auto field = GENERATE(&Finding::measured, &Finding::required);
  Finding first = short_wait(1ms, 30us, 40us);
  Finding second = short_wait(2ms, 10us, 40us);
  ((GENERATE(true, false) ? first : second).*field).reset();
  CHECK(merged(first, second)[0].at == 1ms);
}

TEST_CASE("Another rule, cause, certainty or detail makes another finding") {
  const Finding first = short_wait(1ms, 30us, 40us);
  Finding second = first;
  SECTION("rule") {
    second.rule = Rule::SlowOscillator;
  }
  SECTION("cause") {
    second.cause = Cause::AfterClear;
  }
  SECTION("certainty") {
    second.undecided = true;
  }
  SECTION("detail") {
    second.details = {"DB7"};
  }
  CHECK(merged(first, second).size() == 2);
}

TEST_CASE("Rules are found by their names, in any case") {
  CHECK(name_of(Rule::EnableWidth) == "tPW");
  CHECK(find_rule("TPW") == Rule::EnableWidth);
  CHECK_FALSE(find_rule("tP"));
  const std::vector<Rule> rules = all_rules();
  REQUIRE(rules.size() > kTimingRules);
  for (const Rule rule : rules) CHECK(find_rule(name_of(rule)) == rule);
  CHECK(name_of(Severity::Note) == "note");
  CHECK(name_of(Verdict::Fail) == "fail");
}

}  // namespace lcdsim::test
