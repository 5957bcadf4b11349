#include "sim/judge/clock_advice.h"

#include "tests/harness/catch.h"
#include "tests/harness/judged.h"

namespace lcdsim::test {
namespace {

constexpr Frequency k50Megahertz{50e6};

Finding too_short(Rule rule, Picoseconds measured, Picoseconds required) {
  Finding finding(rule, Cause::IntervalShort, Severity::Error, 1ms);
  finding.measured = measured;
  finding.required = required;
  return finding;
}

}  // namespace

TEST_CASE("A time is a count of half cycles if it lies within 2 ps of one") {
  CHECK(cycles_held(70ns, k50Megahertz) == 3.5);
  CHECK(cycles_held(60ns + Picoseconds{2}, k50Megahertz) == 3);
  CHECK_FALSE(cycles_held(60ns - Picoseconds{3}, k50Megahertz));
  CHECK(last_digit(44.4e6) == 1e4);
}

TEST_CASE("Only an error about a time that is too short grows with the clock's period") {
  for (const Rule rule : all_rules()) {
    const std::set<std::string_view> scaling{"tc",   "tPW", "tSP1", "tHD1",     "tSP2",
                                             "tHD2", "tD",  "busy", "power-on", "init-wait"};
    CHECK(scales_with_clock(too_short(rule, 1ns, 2ns)) == (scaling.count(name_of(rule)) > 0));
  }
  Finding finding = too_short(Rule::Busy, 1ns, 2ns);
  SECTION("a warning") {
    finding.severity = Severity::Warning;
  }
  SECTION("not measured") {
    finding.measured.reset();
  }
  SECTION("with no limit") {
    finding.required.reset();
  }
  SECTION("at its limit") {
    finding.measured = 2ns;
  }
  CHECK_FALSE(scales_with_clock(finding));
}

TEST_CASE("The clock that stretches an interval to its limit is rounded down to four digits") {
  const auto hertz = [](Picoseconds measured, Frequency clock = k50Megahertz) {
    return clock_that_stretches(too_short(Rule::EnableWidth, measured, 450ns), clock).hertz;
  };
  CHECK(hertz(400ns) == 44.44e6);                      // 20 cycles in 450 ns.
  CHECK(hertz(Picoseconds{333'333}, {27e6}) == 20e6);  // 9 cycles.
  CHECK(hertz(225ns) == 25e6);                         // No count of cycles.
  CHECK(hertz(0ns) == 0);
  CHECK(hertz(-20ns) == 0);
  CHECK(hertz(Picoseconds{1}) == 0);
}

TEST_CASE("The clock that cures all is the lowest, unless a poll is at fault") {
  std::vector findings{
      too_short(Rule::EnableWidth, 360ns, 450ns), too_short(Rule::Busy, 20us, 40us),
      too_short(Rule::SlowOscillator, 1us, 52us), too_short(Rule::EnableCycle, 900ns, 1us)};
  CHECK(clock_that_cures(findings, k50Megahertz).value().hertz == 25e6);
  CHECK_FALSE(clock_that_cures({}, k50Megahertz));
  findings[1].cause = GENERATE(Cause::BusyFlagIgnored, Cause::SampledWhileIdle);
  CHECK_FALSE(clock_that_cures(findings, k50Megahertz));
}

TEST_CASE("To a design at half speed, every time of the module and board is half as long") {
  BenchSettings settings = settings_for();
  settings.margin = 4ns;
  settings.options.powered_for = 2ms;
  settings.board.enable_fall = 10ns;
  settings.board.set_delay(PinRole::Rs, 30ns, {});
  const BenchSettings seen = seen_at_speed(settings, 0.5);
  const ModuleProfile& sheet = seen.profile;
  CHECK((sheet.limit(Rule::EnableWidth) == 225ns && sheet.execution.clear == 820us));
  CHECK((sheet.execution.address_update_clocks == 0.75 &&
         sheet.start_up.init_waits.value()[1] == 50us));
  CHECK((seen.margin == 2ns && seen.options.powered_for == 1ms));
  CHECK((seen.board.enable_fall == 5ns && seen.board.delays[index_of(PinRole::Rs)] == 15ns));
  CHECK_FALSE(seen.board.enable_rise);
}

}  // namespace lcdsim::test
