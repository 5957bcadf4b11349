#include "sim/regression/diff/comparison.h"

#include "sim/output/text/diff_report.h"
#include "sim/output/text/wording.h"
#include "sim/support/text.h"
#include "tests/harness/catch.h"
#include "tests/regression/diff/compared.h"

namespace lcdsim::test {
namespace {

using Catch::Contains;
using Catch::StartsWith;

std::string first_message(const Comparison& comparison) {
  REQUIRE(comparison.verdict == Verdict::Fail);
  return describe(comparison.findings.at(0), comparison.fresh).message;
}

/// Each character is followed by `polls` busy answers and a ready one.
BusScript polled_text(int bus_width, int polls, Picoseconds poll_width = 600ns,
                      Picoseconds period = {}) {
  BusScript script(bus_width);
  script.initialise().gap = 0us;
  std::uint8_t address = 0;
  for (const char* letter : {"a", "b", "c"}) {
    const Picoseconds start = script.now();
    script.text(letter).width = poll_width;
    ++address;
    for (int poll = 0; poll < polls; ++poll) script.byte(Access::ReadStatus, 0x80 | address);
    script.byte(Access::ReadStatus, address).width = 600ns;
    if (period > 0us) script.wait(start + period - script.now());
  }
  return script;
}

TEST_CASE("A shift in time is no difference") {
  const int bus = GENERATE(4, 8);
  const Comparison comparison =
      compare_dumps(BusScript(bus).initialise().text("Hi"),
                    BusScript(bus).wait(123457ns).initialise().text("Hi"));
  CHECK(comparison.findings.empty());
  CHECK(comparison.verdict == Verdict::Pass);
  CHECK(comparison.differences.paired == (bus == 4 ? 11 : 10));
}

TEST_CASE("Nor is a shift into the reset that follows power") {
  const auto stamped = [](Picoseconds lead) {
    Dump dump(BusScript().wait(lead).instruction(0x38).instruction(0x0C).text("Hi"));
    dump.text = "$comment lcdsim: module=jhd659 sample_period=0 powered_for=0 $end\n" +
                replace_all(dump.text, " tb ", " lcd ");
    return dump;
  };
  CHECK(compare_dumps(stamped(20ms), stamped(1ms)).verdict == Verdict::Pass);
}

TEST_CASE("The number of busy polls is no difference, but their timing is") {
  const int bus = GENERATE(4, 8);
  const Picoseconds period = GENERATE(0us, 100us);  // With a host that sends at fixed times too.
  const BusScript golden = polled_text(bus, 5, 600ns, period);
  for (const int polls : {0, 1, 9}) {
    CHECK(compare_dumps(golden, polled_text(bus, polls, 600ns, period)).findings.empty());
    CHECK_THAT(first_message(compare_dumps(golden, polled_text(bus, polls, 620ns, period))),
               StartsWith("E pulse width (tPW) is 620 ns on a status read"));
  }
}

TEST_CASE("Waits that only one side spends polling are said not to be compared") {
  const Comparison comparison =
      compare_dumps(polled_text(8, 3), BusScript().initialise().text("abc"));
  CHECK(comparison.verdict == Verdict::Pass);
  CHECK(finding_with(comparison.findings, Cause::WaitsNotCompared).details[0] == "2 waits");
}

TEST_CASE("One inserted, missing or changed command is one difference") {
  const int bus = GENERATE(4, 8);
  const BusScript plain = BusScript(bus).initialise().text("Hello");
  const BusScript longer = BusScript(bus).initialise().text("He").instruction(0x0C).text("llo");

  const Comparison added = compare_dumps(plain, longer);
  CHECK(added.differences.count == 1);
  CHECK(first_message(added) ==
        "The new waveform adds \"0x0C display on\" before the golden's \"0x6C write 'l' at 0x02\"");
  CHECK_THAT(terminal_report(added, Style()), Contains("First difference") &&
                                                  Contains("0x65 write 'e' at 0x01") &&
                                                  Contains("  + "));
  CHECK(compare_dumps(longer, plain).findings.at(0).cause == Cause::AccessMissing);

  const Comparison changed = compare_dumps(plain, BusScript(bus).initialise().text("Hallo"));
  CHECK(changed.differences.count == 1);
  CHECK_THAT(first_message(changed), Contains("has \"0x61 write 'a' at 0x01\" where"));
  CHECK(finding_with(changed.findings, Cause::GoldenRowDiffers).details[1] == "Hallo           ");
}

TEST_CASE("One interval a cycle longer is named first, with both values") {
  using Shape = Picoseconds BusScript::*;
  const auto [shape, message] = GENERATE(table<Shape, std::string>({
      {&BusScript::width, "E pulse width \\(tPW\\) is 620 ns on .*; the golden has 600 ns"},
      {&BusScript::setup, "RS, R/W set-up \\(tSP1\\) is 220 ns on .*; the golden has 200 ns"},
      {&BusScript::hold, "Data hold \\(tHD2\\) is 420 ns on .*; the golden has 400 ns"},
      {&BusScript::gap, "The wait before .* is 60.62 us; the golden has 60.6 us"},
  }));
  BusScript longer(4);
  longer.*shape += 20ns;
  const Comparison comparison =
      compare_dumps(BusScript(4).initialise().text("Hi"), longer.initialise().text("Hi"));
  CHECK_THAT(first_message(comparison), Catch::Matches(message));
  CHECK(comparison.findings.back().consequence_of == Rule::Golden);
}

TEST_CASE("A single picosecond on a single pulse differs, unless that is allowed") {
  const BusScript golden = BusScript().initialise().text("Hi");
  BusScript fresh;
  fresh.initialise().text("H").width += Picoseconds{1};
  CHECK(compare_dumps(golden, fresh.text("i")).verdict == Verdict::Fail);

  BusScript slower;
  slower.width = 630ns;
  slower.initialise().text("Hi");
  const auto verdict = [&](const char* tolerance) {
    return compare_dumps(golden, slower, parse_tolerance(tolerance, {})).verdict;
  };
  CHECK(verdict("30ns") == Verdict::Pass);
  CHECK(verdict("29.999ns") == Verdict::Fail);
  CHECK(verdict("5%") == Verdict::Pass);
  CHECK(verdict("4.9 %") == Verdict::Fail);
  CHECK(compare_dumps(golden, slower, {{}, 0, true}).verdict == Verdict::Pass);
  for (const char* bad : {"%", "nan%", "-1%", "5", "5x%"}) CHECK_THROWS_AS(verdict(bad), Error);
}

TEST_CASE("A sampled waveform matches to within its sample period") {
  const Frequency rate{10e6};
  const BusScript golden = BusScript().initialise().text("Hi");
  const auto with_width = [](Picoseconds width) {
    BusScript script;
    script.width = width;
    return script.initialise().text("Hi");
  };
  CHECK(compare_dumps(golden, {with_width(700ns), rate}).verdict == Verdict::Pass);
  CHECK(compare_dumps({golden, rate}, {with_width(700ns), rate}).verdict == Verdict::Pass);
  CHECK(compare_dumps({golden, rate}, {with_width(800ns), rate}).verdict == Verdict::Fail);
}

TEST_CASE("With timing left out, what the module makes of the pins must still match") {
  const Tolerance transactions_only{{}, 0, true};
  const BusScript golden = BusScript(4).initialise().text("Hi");
  BusScript fresh(4);
  fresh.initialise();
  std::string expected;
  SECTION("a write that comes too soon") {
    fresh.gap = 10us;
    fresh.text("Hi");
    expected = "(dropped)";
  }
  SECTION("half a byte more") {
    fresh.text("Hi").nibble(Access::WriteData, 4);
    expected = "lone nibble 0x4";
  }
  SECTION("an unknown line where the golden has a low one") {
    fresh.pulse(Access::WriteData, {0x40, 0x10, 0x0F}).nibble(Access::WriteData, 8);
    fresh.wait(60us).text("i");
    expected = "Only the new waveform breaks the rule undriven";
  }
  CHECK_THAT(first_message(compare_dumps(golden, fresh, transactions_only)), Contains(expected));
}

TEST_CASE("Two waveforms with nothing in them do not pass") {
  const BusScript idle = BusScript().wait(1ms);
  CHECK_THAT(first_message(compare_dumps(idle, idle)), Contains("nothing to compare"));
  const BusScript polls = BusScript().byte(Access::ReadStatus, 0x80);
  CHECK(compare_dumps(polls, polls).verdict == Verdict::Fail);
}

TEST_CASE("Traffic that was not read is not said to match") {
  const auto lower_half = [](const char* text) {
    BusScript script;
    script.enables = {true, true};
    script.initialise().text("top").enables = {false, true};
    return script.text(text);
  };
  CHECK(compare_dumps(lower_half("bot"), lower_half("BAD")).verdict == Verdict::Inconclusive);
}

}  // namespace
}  // namespace lcdsim::test
