// The module at its pins: latching, nibbles, reads, busy times and undriven lines.

#include "sim/judge/profile/catalogue.h"
#include "tests/harness/bus_script.h"
#include "tests/harness/catch.h"

namespace lcdsim::test {
namespace {

using Rules = std::set<std::string>;

struct Traffic : Observer {
  void on_pulse(const Pulse& pulse) override { pulses.push_back(pulse); }
  void on_transfer(const Transfer& transfer, const ControllerState& /*state*/) override {
    transfers.push_back(transfer);
  }
  std::vector<Pulse> pulses;
  std::vector<Transfer> transfers;
};

Traffic traffic_of(const BusScript& bus, const ModuleOptions& options = {}) {
  Traffic traffic;
  Module module(find_profile("jhd659"), options);
  module.observe(traffic);
  bus.play(module);
  module.finish(bus.now());
  return traffic;
}

/// Changes one thing about the pins, then waits.
template <typename Edit>
void change(BusScript& bus, Picoseconds then, Edit edit) {
  Pins pins = bus.pins();
  edit(pins);
  bus.set(pins).wait(then);
}
void raise_enable(Pins& pins) {
  pins.e[0] = Level::High;
}
void lower_enable(Pins& pins) {
  pins.e[0] = Level::Low;
}

/// The status that a read gets `after` the E fall of writing 'A' at address 0.
int status_after(Picoseconds after) {
  BusScript bus;
  bus.initialise().pulse(Access::WriteData, DataBus::driven('A'));
  bus.wait(after - bus.hold - bus.setup).read(Access::ReadStatus);
  return traffic_of(bus).transfers.back().data;
}

}  // namespace

TEST_CASE("A write latches what DB holds just before E falls") {
  BusScript bus;
  bus.initialise().text("a");
  change(bus, 1us, raise_enable);
  change(bus, 1us, [](Pins& pins) { pins.db = DataBus::driven('b'); });
  change(bus, 1us, [](Pins& pins) { lower_enable(pins), pins.db = DataBus::driven('c'); });
  const Module module = bus.run();
  CHECK(row_of(module.screen(), 0) == "ab");
  CHECK(fired(module.findings()) == Rules{"tHD2"});
  CHECK(module.margins()[index_of(Rule::DataHold)].worst == 0ns);
}

TEST_CASE("Only the last value at one timestamp counts") {
  BusScript bus;
  bus.initialise();
  change(bus, 0ns, raise_enable);
  change(bus, 1us, lower_enable);
  CHECK(bus.run().activity().pulses == 8);
}

TEST_CASE("RS that changes with the rise has no set-up, and under E a negative hold") {
  BusScript bus;
  bus.initialise();
  change(bus, 300ns, [](Pins& pins) { raise_enable(pins), pins.rs = Level::High; });
  change(bus, 700ns, [](Pins& pins) { pins.rs = Level::Low; });
  change(bus, 1us, lower_enable);
  const Module module = bus.run();
  CHECK(module.margins()[index_of(Rule::AddressSetup)].worst == 0ns);
  CHECK(module.margins()[index_of(Rule::AddressHold)].worst == -700ns);
  CHECK(fired(module.findings()) == Rules{"tHD1", "tSP1"});
}

TEST_CASE("Values at time zero are not changes, and a first X counts as 0") {
  BusScript bus;
  Pins pins{{Level::Low, Level::Low}, Level::Unknown, Level::Unknown, {0, 0xFF, 0}};
  bus.set(pins).wait(20ms);
  pins = {{Level::High, Level::Low}, Level::Low, Level::Low, DataBus::driven(0x30)};
  bus.set(pins).wait(1us);
  change(bus, 1us, lower_enable);
  CHECK(bus.run().margins()[index_of(Rule::AddressSetup)].measured == 0);
  CHECK(bus.run().margins()[index_of(Rule::DataSetup)].worst == 1us);
}

TEST_CASE("A pulse under way at the start is noted, and not judged") {
  BusScript bus;
  change(bus, 10ns, raise_enable);
  change(bus, 1ms, lower_enable);
  const Module module = bus.initialise().run();
  CHECK(finding_with(module.findings(), Cause::PulseUnderWay).severity == Severity::Note);
  CHECK(fired(module.findings()).empty());
  CHECK(module.activity().pulses == 8);
}

TEST_CASE("A run with no complete write never passes") {
  CHECK(fired(BusScript().wait(1s).run().findings()) == Rules{"no-activity"});
  CHECK(fired(BusScript().wait(1s).read(Access::ReadStatus).run().findings()) ==
        Rules{"no-activity"});
  Module unfinished(find_profile("jhd659"));
  CHECK(unfinished.verdict() == Verdict::Inconclusive);
  unfinished.apply(1us, {});
  CHECK_THROWS_AS(unfinished.apply(999ns, {}), std::invalid_argument);
}

TEST_CASE("Open DB3..0 read as 1, so the lone nibble 2 is 2F") {
  BusScript bus(4);
  bus.wait(50ms).nibble(Access::Instruction, 2);
  CHECK(traffic_of(bus).transfers.back().data == 0x2F);
  CHECK(fired(bus.run().findings()) == Rules{"init"});
  ModuleOptions grounded;
  grounded.open_low_nibble = 0;
  CHECK(traffic_of(bus, grounded).transfers.back().data == 0x20);
}

TEST_CASE("Three 3s and a 2 bring any state to 4-bit mode") {
  BusScript bus(4);
  bus.initialise();
  const int stray = GENERATE(range(-1, 16));
  if (stray >= 0) bus.nibble(Access::Instruction, stray);
  CHECK(row_of(bus.initialise().text("ok").run().screen(), 0) == "ok");
}

TEST_CASE("In 4-bit mode DB3..0 are ignored, and tc holds between nibbles") {
  BusScript bus(4);
  bus.initialise().pulse(Access::WriteData, DataBus::driven(0x4F));
  change(bus, 1us, [](Pins& pins) { raise_enable(pins), pins.db = DataBus::driven(0x1F); });
  change(bus, 1ns, [](Pins& pins) { pins.db = {0x10, 0x0F, 0}; });
  change(bus, 1us, [](Pins& pins) { lower_enable(pins), pins.db = DataBus::driven(0x15); });
  CHECK(row_of(bus.run().screen(), 0) == "A");
  CHECK(fired(bus.run().findings()).empty());
  bus.hold = 199ns;
  CHECK(fired(bus.wait(1ms).text("B").run().findings()) == Rules{"tc"});
}

TEST_CASE("Reads and writes share one nibble toggle, and the second half decides") {
  BusScript bus(4);
  bus.initialise().nibble(Access::Instruction, 4).nibble(Access::WriteData, 1).wait(bus.gap);
  CHECK(row_of(bus.run().screen(), 0) == "A");
  CHECK(fired(bus.run().findings()) == Rules{"nibble"});
  bus.pulse(Access::ReadStatus, DataBus::released()).nibble(Access::WriteData, 5);
  CHECK(finding_with(bus.run().findings(), Cause::DirectionDiffers).count == 1);
  CHECK(bus.run().controllers()[0].state().address == 2);
}

TEST_CASE("A 4-bit read gives the high half first, busy or not") {
  BusScript bus(4);
  bus.initialise().gap = 0ns;
  const Traffic traffic = traffic_of(bus.instruction(0x80 + 0x45).read(Access::ReadStatus));
  CHECK(traffic.pulses.rbegin()[1].db == DataBus::driven(0xC0, 0xF0));
  CHECK(traffic.pulses.back().db == DataBus::driven(0x50, 0xF0));
  CHECK(fired(bus.run().findings()).empty());
}

TEST_CASE("BF falls after the execution time, and AC follows 1.5 clocks later") {
  CHECK(status_after(40us - Picoseconds{1}) == 0x80);
  CHECK(status_after(40us) == 0x00);
  CHECK(status_after(46us - Picoseconds{1}) == 0x00);
  CHECK(status_after(46us) == 0x01);
}

TEST_CASE("A write while busy is dropped, keeps the nibble phase and starts no busy time") {
  BusScript bus(GENERATE(4, 8));
  bus.initialise().gap = 25us;
  const Module module = bus.text("abc").run();
  CHECK(row_of(module.screen(), 0) == "ac");
  CHECK(row_of(module.intended_screen(), 0) == "abc");
  CHECK(module.activity().dropped == 1);
}

TEST_CASE("A data read is judged at its rise") {
  const auto rules_after = [](Picoseconds wait) {
    BusScript bus;
    bus.initialise().pulse(Access::Instruction, DataBus::driven(0x80));
    return fired(bus.wait(wait - bus.hold - bus.setup).read(Access::ReadData).run().findings());
  };
  CHECK(rules_after(40us) == Rules{"slow-oscillator"});
  CHECK(rules_after(40us - Picoseconds{1}) == Rules{"busy"});
}

TEST_CASE("An access after a poll that shows BF=0 is neither busy nor slow-oscillator") {
  BusScript live;
  live.initialise().gap = 41us;
  CHECK(fired(live.text("a").read(Access::ReadStatus).text("b").run().findings()).empty());

  ModuleOptions recorded;
  recorded.origin = Origin::Recorded;
  const auto rules_with = [&](Picoseconds gap, std::uint8_t status) {
    BusScript bus;
    bus.initialise().gap = gap;
    return fired(bus.text("a")
                     .byte(Access::ReadStatus, status)
                     .text("b")
                     .run("jhd659", recorded)
                     .findings());
  };
  CHECK(rules_with(10us, 0x01).empty());
  CHECK(rules_with(10us, 0x81) == Rules{"busy"});
  CHECK(rules_with(100us, 0x81) == Rules{"busy"});
  CHECK(rules_with(100us, 0x07) == Rules{"read-mismatch"});
}

TEST_CASE("Recorded RAM data is compared with the model's") {
  ModuleOptions recorded;
  recorded.origin = Origin::Recorded;
  BusScript bus(GENERATE(4, 8));
  bus.initialise().text("ab").instruction(0x80).byte(Access::ReadData, 'a');
  CHECK(bus.run("jhd659", recorded).verdict() == Verdict::Pass);
  const Module module = bus.byte(Access::ReadData, 'c').run("jhd659", recorded);
  CHECK(finding_with(module.findings(), Cause::DataDiffers).expected_data == 'b');
  CHECK(module.verdict() == Verdict::Fail);
}

TEST_CASE("Power-on is an error only where the time since power is known") {
  const auto run_with = [](Picoseconds wait, const ModuleOptions& options) {
    BusScript bus;
    return bus.wait(wait - bus.setup - bus.width).text("A").run("jhd659", options);
  };
  ModuleOptions options;
  CHECK(run_with(1ms, options).verdict() == Verdict::Pass);
  CHECK(fired(run_with(1ms, options).findings()) == Rules{"init", "power-on"});
  options.origin = Origin::Recorded;
  CHECK(finding_with(run_with(1ms, options).findings(), Cause::PowerOnNotJudged).count == 1);
  options.powered_for = 0ms;
  CHECK(run_with(10ms, options).verdict() == Verdict::Fail);
  CHECK(run_with(10ms, options).activity().dropped == 0);
  CHECK(run_with(10ms - Picoseconds{1}, options).activity().dropped == 1);
}

TEST_CASE("BF may not be polled before the third function set") {
  BusScript bus;
  CHECK(fired(bus.wait(20ms).read(Access::ReadStatus).initialise().run().findings()) ==
        Rules{"early-poll"});
}

TEST_CASE("Undriven lines are errors, and read as 1") {
  BusScript bus;
  bus.initialise();
  const Module floating =
      BusScript(bus).pulse(Access::WriteData, DataBus::driven(0x40, 0xFE)).run();
  CHECK(fired(floating.findings()) == Rules{"undriven"});
  CHECK(row_of(floating.screen(), 0) == "A");
  CHECK(fired(BusScript(bus).pulse(Access::WriteData, {0x40, 0x01, 0}).run().findings()) ==
        Rules{"undriven"});

  BusScript open_rs = bus;
  change(open_rs, 1us,
         [](Pins& pins) { pins.rs = Level::Floating, pins.db = DataBus::driven('B'); });
  change(open_rs, 1us, raise_enable);
  change(open_rs, 1us, lower_enable);
  CHECK(fired(open_rs.run().findings()) == Rules{"undriven"});
  CHECK(row_of(open_rs.run().screen(), 0) == "B");

  change(bus, 1us, [](Pins& pins) { pins.e[0] = Level::Floating; });
  CHECK(finding_with(bus.run().findings(), Cause::EnableUndriven).severity == Severity::Error);
}

TEST_CASE("The master may drive DB again 5 ns after a read, and no sooner") {
  const auto rules_with = [](Picoseconds turnaround) {
    BusScript bus;
    bus.initialise().hold = turnaround;
    change(bus.read(Access::ReadStatus), 1us, [](Pins& pins) { pins.db = DataBus::driven(0); });
    return fired(bus.run().findings());
  };
  CHECK(rules_with(5ns).empty());
  CHECK(rules_with(5ns - Picoseconds{1}) == Rules{"contention"});
}

TEST_CASE("A 40x4 has two controllers, each judged apart") {
  BusScript bus;
  bus.enables = {true, true};
  bus.initialise().gap = 0ns;
  bus.hold = 100ns;
  for (const bool lower : {false, true}) {
    bus.enables = {!lower, lower};
    bus.text(lower ? "b" : "a");
  }
  const Module module = bus.wait(1ms).run("jhd404a");
  CHECK(fired(module.findings()).empty());
  CHECK(row_of(module.screen(), 0) + row_of(module.screen(), 1) == "a");
  CHECK(row_of(module.screen(), 2) == "b");
  bus.enables = {true, true};
  CHECK(finding_with(bus.read(Access::ReadStatus).run("jhd404a").findings(),
                     Cause::BothControllersRead)
            .severity == Severity::Error);
}

TEST_CASE("Use that a sheet leaves open gets a warning of its own") {
  CHECK(fired(BusScript(4).initialise().run("jhd202c").findings()) == Rules{"bus-width"});
  CHECK(fired(BusScript().initialise().text("\x01").run().findings()) == Rules{"undefined-glyph"});
  CHECK(fired(BusScript().initialise().instruction(0xB0).run().findings()) ==
        Rules{"invalid-address"});
  CHECK(fired(BusScript().initialise().text("a").read(Access::ReadData).run().findings()) ==
        Rules{"stale-read"});
  BusScript bus;
  bus.initialise().pulse(Access::Instruction, DataBus::driven(0)).text("a");
  CHECK(fired(bus.run().findings()) == Rules{"null-instruction"});
}

TEST_CASE("A sampled interval is decided only where the sample period allows") {
  const auto verdict_with = [](Picoseconds width, Picoseconds gap) {
    BusScript bus;
    bus.setup = 500ns;
    bus.initialise().width = width;
    bus.gap = gap - bus.setup - bus.width - bus.hold;
    ModuleOptions options;
    options.sample_period = 50ns;
    return bus.text("ab").run("jhd659", options).verdict();
  };
  CHECK(verdict_with(500ns, 60us) == Verdict::Pass);
  CHECK(verdict_with(499ns, 60us) == Verdict::Inconclusive);
  CHECK(verdict_with(401ns, 60us) == Verdict::Inconclusive);
  CHECK(verdict_with(400ns, 60us) == Verdict::Fail);
  CHECK(verdict_with(500ns, 40050ns) == Verdict::Pass);
  CHECK(verdict_with(500ns, 40049ns) == Verdict::Inconclusive);
  CHECK(verdict_with(500ns, 39951ns) == Verdict::Inconclusive);
  CHECK(verdict_with(500ns, 39950ns) == Verdict::Fail);
}

TEST_CASE("Where pulses may have been missed, only errors that do not hang on them are decided") {
  ModuleOptions coarse;
  coarse.sample_period = 1us;
  BusScript bus(4);
  bus.setup = bus.width = bus.hold = 1us;
  bus.initialise();
  BusScript one_missed = bus;
  one_missed.nibble(Access::WriteData, 4).wait(bus.gap).text("Hello");
  CHECK(one_missed.run("jhd659", coarse).verdict() == Verdict::Inconclusive);
  CHECK(one_missed.run("jhd659").verdict() == Verdict::Fail);
  bus.gap = 5us;
  CHECK(bus.text("Hello").run("jhd659", coarse).verdict() == Verdict::Fail);

  BusScript no_enable;
  no_enable.enables = {false, false};
  CHECK(no_enable.initialise().run("jhd659", coarse).verdict() == Verdict::Inconclusive);
  CHECK(BusScript().wait(1s).run("jhd659", coarse).verdict() == Verdict::Fail);
}

}  // namespace lcdsim::test
