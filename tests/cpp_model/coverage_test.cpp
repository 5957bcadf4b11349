// Runs that start late, end early or show only part of the bus.
#include "tests/cpp_model/heard.h"
#include "tests/harness/catch.h"

namespace lcdsim::test {

TEST_CASE("A sound run has no findings at all") {
  BusScript bus(GENERATE(4, 8));
  CHECK(bus.initialise().text("a").read(Access::ReadStatus).run().findings().empty());
}

TEST_CASE("What the end of a run cuts off is noted") {
  BusScript bus(4);
  const Picoseconds fall = bus.initialise().nibble(Access::WriteData, 4).now() - bus.hold;
  const Picoseconds rise = bus.now();
  Module module = set_enable(bus, Level::High).wait(7us).run();
  module.finish(1s);
  CHECK(finding_with(module.findings(), Cause::HalfByteAtEnd).at == fall);
  const Finding& open = finding_with(module.findings(), Cause::PulseUnfinished);
  CHECK((open.at == rise && open.measured == 7us && open.count == 1));
  CHECK(module.verdict() == Verdict::Pass);
}

TEST_CASE("A run lasts until the time at which it is finished") {
  Module module(find_profile("jhd659"));
  module.finish(3ms);
  CHECK(finding_with(module.findings(), Cause::NoPulses).at == 3ms);
}

TEST_CASE("A second controller with no E is noted only where there is one") {
  ModuleOptions options;
  const BusScript bus = BusScript().initialise();
  CHECK_FALSE(raises(bus.run("jhd404a", options), Cause::LowerControllerIdle));
  options.second_enable_connected = false;
  CHECK(raises(bus.run("jhd404a", options), Cause::LowerControllerIdle));
  CHECK_FALSE(raises(bus.run("jhd659", options), Cause::LowerControllerIdle));
}

TEST_CASE("With E alone, its own limits are judged and nothing passes") {
  ModuleOptions options = as_recorded();
  options.enable_only = true;
  BusScript bus;
  bus.setup = 1ns;
  const Module module = bus.initialise().text("a").run("jhd659", options);
  CHECK(module.verdict() == Verdict::Inconclusive);
  CHECK(raises(module, Cause::EnableOnly));
  CHECK(module.margins()[index_of(Rule::AddressSetup)].verdict() == Verdict::NotChecked);
  CHECK(module.activity().writes == 0);
  CHECK_FALSE(module.screen().at(0, 0).known);
  CHECK(module.controllers()[0].state().eight_bit);
  bus.width = 449ns;
  CHECK(bus.text("b").run("jhd659", options).verdict() == Verdict::Fail);
}

TEST_CASE("A run that joins late knows only the cells that it sees written") {
  const bool low_first = GENERATE(false, true);
  ModuleOptions options;
  options.mid_stream = MidStream{true, {low_first, !low_first}};
  BusScript bus(4);
  bus.wait(50ms);
  if (low_first) bus.nibble(Access::WriteData, 9);
  const Module module = bus.text("lost").instruction(0xC1).text("a\x01").run("jhd659", options);
  CHECK(fired(module.findings()).empty());
  CHECK(module.screen().on());
  CHECK_FALSE(module.screen().at(0, 0).known);
  CHECK(module.screen().text(1).rfind("\uFFFDa①\uFFFD", 0) == 0);
  CHECK(module.intended_screen().same_contents(module.screen()));
}

TEST_CASE("An 8-bit bus has no low nibble to skip") {
  ModuleOptions options;
  options.mid_stream = MidStream{false, {true, true}};
  CHECK(BusScript().wait(50ms).instruction(0x80).run("jhd659", options).activity().writes == 1);
}

TEST_CASE("An undefined glyph matters only on a display that is on") {
  CHECK(fired(BusScript().initialise().text("\x01").instruction(0x08).run().findings()).empty());
}

TEST_CASE("E may float until it is first driven, and each later lapse counts once") {
  const Level at_start = GENERATE(Level::Floating, Level::Low);
  BusScript bus;
  set_enable(bus, at_start).wait(1us);
  set_enable(bus, Level::Unknown).wait(1us);
  set_enable(bus, Level::Low).wait(1us);
  set_enable(bus, Level::Floating).wait(1us);
  set_pin(bus, &Pins::rs, Level::High).wait(1us);
  CHECK(finding_with(bus.run().findings(), Cause::EnableUndriven).count ==
        (at_start == Level::Low ? 2 : 1));
}

TEST_CASE("Once a line has had a level, going to X is a change") {
  const int line = GENERATE(0, 1, 2);
  BusScript bus;
  bus.wait(50ms).hold = 5ns;
  Pins pins = bus.pulse(Access::Instruction, DataBus::driven(0x30)).pins();
  if (line == 2) {
    pins.db.set_line(7, Level::Unknown);
  } else {
    (line == 0 ? pins.rs : pins.rw) = Level::Unknown;
  }
  CHECK(fired(bus.set(pins).wait(1us).run().findings()) ==
        RuleSet{"init", line == 2 ? "tHD2" : "tHD1"});
}

TEST_CASE("Lines that have been X from the start do not change by becoming 0") {
  BusScript bus;
  bus.set({{Level::Low, Level::Low}, Level::Unknown, Level::Unknown, {0, 0xFF, 0}}).wait(50ms);
  const Module module = bus.pulse(Access::Instruction, DataBus::driven(0)).run();
  CHECK(module.margins()[index_of(Rule::DataSetup)].measured == 0);

  BusScript high;
  set_pin(high, &Pins::rs, Level::High).wait(50ms).text("a");
  CHECK(high.run().margins()[index_of(Rule::AddressSetup)].measured == 0);
}

TEST_CASE("The first change of RS under E is the one measured") {
  BusScript bus;
  set_enable(bus.initialise(), Level::High).wait(100ns);
  set_pin(bus, &Pins::rs, Level::High).wait(200ns);
  set_pin(bus, &Pins::rs, Level::Low).wait(300ns);
  const Module module = set_enable(bus, Level::Low).run();
  CHECK(finding_with(module.findings(), Cause::ChangedWhileEnabled).measured == -500ns);

  BusScript no_hold;
  no_hold.initialise().hold = 0ns;
  set_pin(no_hold.pulse(Access::Instruction, DataBus::driven(0x80)), &Pins::rs, Level::High);
  CHECK(finding_with(no_hold.run().findings(), Cause::IntervalShort).measured == 0ns);
}

TEST_CASE("A busy finding names what was still executing") {
  const auto [code, cause, needed] = GENERATE(table<int, Cause, Picoseconds>({
      {0x02, Cause::AfterClear, 1640us},
      {0x06, Cause::AfterInstruction, 40us},
      {0x28, Cause::AfterLoneNibble, 40us},
  }));
  BusScript bus;
  bus.initialise().pulse(Access::Instruction, DataBus::driven(code)).wait(20us).text("a");
  CHECK(finding_with(bus.run().findings(), cause).required == needed);
}

TEST_CASE("The wait after a dropped write is not held to the slowest oscillator") {
  BusScript bus;
  bus.initialise().gap = 22us;
  CHECK(fired(bus.text("abc").run().findings()) == RuleSet{"busy"});
}

}  // namespace lcdsim::test
