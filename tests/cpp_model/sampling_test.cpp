// Which errors a coarse capture leaves undecided. On a JHD659 a legal pulse (450 ns) or a data
// set-up (195 ns) can hide between samples that are farther apart than that.
#include "tests/cpp_model/heard.h"
#include "tests/harness/catch.h"

namespace lcdsim::test {
namespace {

/// Pulses that are long enough to have been seen twice at 1 MHz.
BusScript leisurely(int bus_width) {
  BusScript bus(bus_width);
  bus.setup = bus.width = bus.hold = 2us;
  return bus.wait(50ms);
}

bool undecided(const BusScript& bus, Picoseconds period, Cause cause,
               std::optional<MidStream> joined = {}) {
  ModuleOptions options = as_recorded(period);
  options.mid_stream = joined;
  return finding_with(bus.run("jhd659", options).findings(), cause).undecided;
}

BusScript& hasty_wake_up(BusScript& bus) {
  return bus.instruction(0x30).instruction(0x38).instruction(0x30);
}

/// DB changes in the sample in which E falls.
BusScript& write_with_no_hold(BusScript& bus, std::uint8_t code) {
  const Picoseconds hold = std::exchange(bus.hold, 0ns);
  bus.pulse(Access::Instruction, DataBus::driven(code)).hold = hold;
  return set_pin(bus, &Pins::db, DataBus::driven(0)).wait(bus.gap);
}

}  // namespace

TEST_CASE("A bus with no pulses is in doubt only if a legal one could hide") {
  BusScript bus = leisurely(8);
  set_pin(bus, &Pins::rs, Level::High).wait(1ms);
  CHECK_FALSE(undecided(bus, 450ns, Cause::NoPulses));
  CHECK(undecided(bus, 451ns, Cause::PulsesUnseen));
}

TEST_CASE("A pulse seen in one sample only is a sign that others were missed") {
  const auto doubted = [](Picoseconds width, Picoseconds period) {
    BusScript bus = leisurely(8);
    bus.width = width;
    return undecided(hasty_wake_up(bus), period, Cause::FirstInitWait);
  };
  CHECK(doubted(1499ns, 1us));
  CHECK_FALSE(doubted(1500ns, 1us));
  CHECK_FALSE(doubted(450ns, 450ns));
}

TEST_CASE("So is DB that moves under E") {
  BusScript bus = leisurely(8);
  set_enable(bus, Level::High).wait(2us);
  set_pin(bus, &Pins::db, DataBus::driven(0x30)).wait(2us);
  hasty_wake_up(set_enable(bus, Level::Low).wait(bus.gap));
  CHECK(undecided(bus, 1us, Cause::FirstInitWait));
  CHECK_FALSE(undecided(bus, 400ns, Cause::FirstInitWait));
}

TEST_CASE("A value that changes with the fall may have been misread, if set-up can hide") {
  BusScript bus = leisurely(8);
  hasty_wake_up(write_with_no_hold(bus, 0x30));
  bus.instruction(0x80).byte(Access::ReadData, 'x');
  bus.pulse(Access::Instruction, DataBus::driven(0x01)).text("a").wait(2ms);
  bus.pulse(Access::WriteData, DataBus::driven('b')).text("c");
  for (const Cause cause : {Cause::FirstInitWait, Cause::DataDiffers, Cause::AfterClear}) {
    CHECK(undecided(bus, 196ns, cause));
    CHECK_FALSE(undecided(bus, 195ns, cause));
  }
  // No misreading of an 8-bit bus makes a wait of 6 us long enough.
  CHECK_FALSE(undecided(bus, 196ns, Cause::AfterInstruction));

  BusScript held = leisurely(8);
  CHECK_FALSE(undecided(hasty_wake_up(held), 196ns, Cause::FirstInitWait));
}

TEST_CASE("On four wires, two hasty 8-bit writes may be the halves of one byte") {
  const auto doubted = [](std::uint8_t first, Picoseconds width, Picoseconds period) {
    BusScript bus = leisurely(4);
    bus.width = width;
    bus.nibble(Access::Instruction, first).nibble(Access::Instruction, 8);
    return undecided(bus, period, first == 2 ? Cause::AfterLoneNibble : Cause::AfterInstruction);
  };
  CHECK(doubted(3, 2us, 1us));
  CHECK_FALSE(doubted(3, 2us, 400ns));
  CHECK_FALSE(doubted(2, 2us, 1us));
  CHECK(doubted(2, 1us, 1us));
}

TEST_CASE("A byte whose halves lie an execution time apart may be the halves of two") {
  const auto doubted = [](Picoseconds spread, Picoseconds wait, Picoseconds width,
                          Picoseconds period) {
    BusScript bus = leisurely(4);
    bus.width = width;
    const Picoseconds end = bus.now() + bus.setup + spread;
    bus.nibble(Access::Instruction, 0);
    rise_at(bus, end - width, Access::Instruction, DataBus::driven(0x10, 0xF0));
    rise_at(bus, end + wait - width, Access::Instruction, DataBus::driven(0x80, 0xF0));
    return undecided(bus, period, Cause::AfterClear, MidStream{true});
  };
  CHECK(doubted(39001ns, 10us, 2us, 1us));
  CHECK_FALSE(doubted(39us, 10us, 2us, 1us));
  CHECK(doubted(50us, 49us, 2us, 1us));
  CHECK_FALSE(doubted(50us, 50us, 2us, 1us));
  CHECK(doubted(50us, 60us, 1us, 1us));
  CHECK_FALSE(doubted(50us, 10us, 2us, 400ns));
}

TEST_CASE("An undecided wait drops nothing, and states its uncertainty") {
  ModuleOptions options = as_recorded(50ns);
  options.fosc = Frequency{190e3};
  BusScript bus;
  rise_at(bus, write_first_letter(bus) + 52620ns - bus.width, Access::WriteData,
          DataBus::driven('b'));
  const Module module = bus.run("jhd659", options);
  CHECK(row_of(module.screen(), 0) == "ab");
  CHECK(fired(module.findings()) == RuleSet{"busy"});
  CHECK(finding_with(module.findings(), Cause::AfterInstruction).uncertainty == 50ns);
  CHECK(module.verdict() == Verdict::Inconclusive);
}

TEST_CASE("An edge of E that may or may not exceed 25 ns is undecided") {
  Module module(find_profile("jhd659"));
  module.measure_edge(Rule::RiseTime, 1us, 20ns, 5ns);
  CHECK(module.findings().empty());
  module.measure_edge(Rule::RiseTime, 2us, 29ns, 5ns);
  CHECK(module.findings().at(0).undecided);
  CHECK_FALSE(module.findings().at(0).pulse);
  module.measure_edge(Rule::RiseTime, 3us, 30ns, 5ns);
  CHECK_FALSE(module.findings().at(1).undecided);
  const Margin& margin = module.margins()[index_of(Rule::RiseTime)];
  CHECK((margin.measured == 3 && margin.undecided == 1 && margin.violations == 1));
}

}  // namespace lcdsim::test
