// What the module tells its observers. The script's pulses rise after 200 ns, last 600 ns and are
// held for 400 ns. A JHD659 is busy for 40 us, and answers from 360 ns after the rise to 5 ns after
// the fall.
#include "tests/cpp_model/heard.h"
#include "tests/harness/catch.h"

namespace lcdsim::test {

TEST_CASE("Observers hear the starting values, and then each instant at which a pin changed") {
  BusScript bus;
  const Pins first = bus.pins();
  bus.wait(1us).set(first).wait(1us);
  set_pin(bus, &Pins::rs, Level::High);
  CHECK(Heard(bus).pins == std::vector<BusScript::Change>{{0us, first}, {2us, bus.pins()}});
}

TEST_CASE("A transaction has its pulses with all six intervals") {
  BusScript bus(4);
  const Picoseconds start = bus.initialise().now();
  const Heard heard(bus.text("A").instruction(0x80));
  const Transaction& letter = heard.transactions.rbegin()[1];
  CHECK((letter.transfer.start == start + 200ns && letter.transfer.end == start + 2000ns));
  CHECK((letter.transfer.data == 'A' && letter.transfer.four_bit));
  CHECK(letter.first.db == DataBus::driven(0x40, 0xF0));
  using Intervals = decltype(Pulse::intervals);
  CHECK(letter.first.intervals == Intervals{61200ns, 600ns, 200ns, std::nullopt, 800ns, 400ns});
  CHECK(letter.second.value().intervals ==
        Intervals{1200ns, 600ns, 1400ns, 60400ns, 800ns, 60400ns});
  CHECK(heard.transactions.size() == heard.transfers.size());
  CHECK_FALSE(heard.transactions.front().second);
}

TEST_CASE("A hold ends at the first change only, and a read has no data hold") {
  BusScript bus;
  write_first_letter(bus);
  set_pin(bus, &Pins::rw, Level::High).wait(1us);
  set_pin(bus, &Pins::db, DataBus::released()).wait(1us);
  set_pin(bus, &Pins::rs, Level::Low).wait(1us);
  set_pin(bus, &Pins::db, DataBus::driven(0)).wait(1us);
  set_pin(bus.read(Access::ReadStatus), &Pins::db, DataBus::driven(0xFF)).wait(1us);
  const Heard heard(bus);
  const Pulse& write = heard.transactions.rbegin()[1].first;
  CHECK(write.intervals[index_of(Rule::AddressHold)] == 400ns);
  CHECK(write.intervals[index_of(Rule::DataHold)] == 1400ns);
  CHECK_FALSE(heard.transactions.back().first.intervals[index_of(Rule::DataHold)]);
}

TEST_CASE("A transfer says where it went, how long it waited and what was needed") {
  BusScript bus;
  bus.initialise().instruction(0x43).text("x").instruction(0x01).text("y").read(Access::ReadStatus);
  const std::vector<Transfer> transfers = Heard(bus.text("z")).transfers;
  const Transfer& dots = transfers.at(9);
  CHECK((dots.in_cgram && dots.address == 3 && dots.waited == 61200ns && dots.needed == 40us));
  const Transfer& letter = transfers.at(11);
  CHECK((!letter.in_cgram && letter.address == 0 && letter.needed == 1640us));
  CHECK_FALSE(transfers.at(0).waited);
  CHECK_FALSE(transfers.at(12).waited);
  CHECK_FALSE(transfers.at(13).waited);

  const Activity activity = bus.run().activity();
  CHECK((activity.pulses == 14 && activity.writes == 13 && activity.reads == 1));
  CHECK(activity.waits_checked == 12);
}

TEST_CASE("Changes of DB under E are counted on writes, as far as 255") {
  const auto counted = [](int changes, Level rw) {
    BusScript bus;
    set_pin(bus.wait(50ms), &Pins::rw, rw).wait(1us);
    set_enable(bus, Level::High).wait(1us);
    set_pin(bus, &Pins::rs, Level::High).wait(1us);
    for (int change = 1; change <= changes; ++change) {
      set_pin(bus, &Pins::db, DataBus::driven(change % 2)).wait(1us);
    }
    return +Heard(set_enable(bus, Level::Low)).pulses.at(0).changes_while_high;
  };
  CHECK(counted(0, Level::Low) == 0);
  CHECK(counted(3, Level::Low) == 3);
  CHECK(counted(300, Level::Low) == 255);
  CHECK(counted(3, Level::High) == 0);
}

TEST_CASE("BF and read data are announced when they change, in order of time") {
  BusScript bus;
  bus.enables = {false, true};
  bus.wait(50ms).instruction(0x85).read(Access::ReadStatus).instruction(0x86);
  bus.enables = {true, false};
  bus.pulse(Access::Instruction, DataBus::driven(0x01)).wait(2ms);
  const Heard heard(bus, {}, "jhd404a");
  const Picoseconds first = 50ms + 800ns;
  const Picoseconds read = first + 60600ns;
  const Picoseconds second = first + 62400ns;
  const Picoseconds clear = second + 61200ns;
  CHECK(heard.flags == decltype(heard.flags){{first, 1, true},
                                             {first + 40us, 1, false},
                                             {second, 1, true},
                                             {second + 40us, 1, false},
                                             {clear, 0, true},
                                             {clear + 1640us, 0, false}});
  CHECK(heard.drives ==
        decltype(heard.drives){{read + 360ns, DataBus::driven(0x05)},
                               {read + 605ns + Picoseconds{1}, DataBus::released()}});
  CHECK(Heard(bus, as_recorded(), "jhd404a").drives.empty());
}

TEST_CASE("BF is up from the start of a run that begins at power") {
  ModuleOptions options;
  options.powered_for = 1ms;
  const Heard heard(BusScript().wait(20ms), options);
  CHECK(heard.flags == decltype(heard.flags){{0ms, 0, true}, {9ms, 0, false}});
  CHECK(heard.findings == decltype(heard.findings){{20ms, Cause::NoPulses}});
}

TEST_CASE("A finding gets the holds of its own pulse, and the byte that it was part of") {
  const bool second_is_short = GENERATE(false, true);
  BusScript bus(4);
  bus.initialise().width = second_is_short ? 600ns : 440ns;
  bus.nibble(Access::WriteData, 4).width = second_is_short ? 440ns : 600ns;
  bus.nibble(Access::WriteData, 1).wait(bus.gap).width = 600ns;
  const Module module = bus.text("z").run();
  const Finding& finding = finding_with(module.findings(), Cause::IntervalShort);
  CHECK((finding.measured == 440ns && finding.required == 450ns));
  CHECK(finding.transfer.value().data == 'A');
  CHECK(finding.pulse.value().intervals[index_of(Rule::DataHold)] ==
        (second_is_short ? 60400ns : 400ns));
  const Picoseconds fall = finding.pulse.value().fall;
  CHECK(Heard(bus).findings.back() == std::pair(fall, Cause::IntervalShort));
}

TEST_CASE("Where both E rise together, a finding keeps to its own controller") {
  BusScript bus;
  bus.enables = {true, true};
  bus.initialise().enables = {true, false};
  bus.pulse(Access::WriteData, DataBus::driven('a')).enables = {true, true};
  const Module module = bus.text("b").run("jhd404a");
  const Finding& busy = finding_with(module.findings(), Cause::AfterInstruction);
  CHECK((busy.pulse.value().controller == 0 && busy.transfer.value().dropped));
  CHECK(busy.previous.value().data == 'a');
  CHECK(row_of(module.screen(), 2) == "b");
}

}  // namespace lcdsim::test
