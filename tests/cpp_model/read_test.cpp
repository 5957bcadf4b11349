// Reads on a JHD659. It is busy for 40 us at 250 kHz, and AC follows 1.5 clocks later. At the
// sheet's lowest oscillator, 190 kHz, those are 52.631579 us and 7.894737 us.
#include "tests/cpp_model/heard.h"
#include "tests/harness/catch.h"

namespace lcdsim::test {
namespace {

constexpr Picoseconds kSlowestWrite{52'631'579};
constexpr Picoseconds kSlowestLag{7'894'737};
constexpr Picoseconds kOnePs{1};

/// A write of 'a' at address 0, and then recorded status reads at these times after it.
BusScript polled_at(const std::vector<std::pair<Picoseconds, int>>& polls) {
  BusScript bus;
  const Picoseconds written = write_first_letter(bus);
  for (const auto& [after, status] : polls) {
    rise_at(bus, written + after, Access::ReadStatus, DataBus::driven(status));
  }
  return bus;
}

bool address_differs(const BusScript& bus, Picoseconds sample_period = {}) {
  return raises(bus.run("jhd659", as_recorded(sample_period)), Cause::AddressDiffers);
}

}  // namespace

TEST_CASE("A recorded status may show the old address for as long as the slowest part would") {
  const Picoseconds period = GENERATE(0ns, 50ns);
  const Picoseconds latest = kSlowestWrite + kSlowestLag + period;
  CHECK_FALSE(address_differs(polled_at({{latest, 0x00}}), period));
  CHECK(address_differs(polled_at({{latest + kOnePs, 0x00}}), period));

  // Once BF has been seen to fall, the lag counts from there.
  const Picoseconds lag = kSlowestLag + period;
  CHECK_FALSE(address_differs(polled_at({{20us, 0x00}, {20us + lag, 0x00}}), period));
  CHECK(address_differs(polled_at({{20us, 0x00}, {24us, 0x00}, {20us + lag + kOnePs, 0x00}}),
                        period));
  CHECK_FALSE(address_differs(polled_at({{90us, 0x80}, {100us, 0x00}}), period));
}

TEST_CASE("A recorded address is compared only where it is known and BF is 0") {
  CHECK_FALSE(address_differs(polled_at({{10us, 0x87}})));
  BusScript bus;
  bus.initialise().gap = 41us;
  bus.instruction(0x85).byte(Access::ReadStatus, 0x00);
  const Finding wrong =
      finding_with(bus.run("jhd659", as_recorded()).findings(), Cause::AddressDiffers);
  CHECK((wrong.expected_data == 0x05 && wrong.severity == Severity::Warning));
  CHECK(wrong.transfer.value().data == 0x00);

  ModuleOptions joined = as_recorded();
  joined.mid_stream.emplace();
  BusScript late;
  late.wait(1us).text("a").byte(Access::ReadStatus, 0x33).byte(Access::ReadData, 'q');
  CHECK(fired(late.run("jhd659", joined).findings()).count("read-mismatch") == 0);
}

TEST_CASE("A live status shows a new address at once after an instruction") {
  BusScript bus;
  bus.initialise().gap = 0us;
  CHECK(Heard(bus.instruction(0x85).read(Access::ReadStatus)).transfers.back().data == 0x85);
}

TEST_CASE("Lines that were not recorded take no part in a comparison") {
  const auto reading = [](std::initializer_list<DataBus> answers) {
    BusScript bus;
    bus.initialise().text("ab").instruction(0x80);
    for (const DataBus answer : answers) bus.pulse(Access::ReadData, answer).wait(bus.gap);
    return bus.run("jhd659", as_recorded());
  };
  CHECK(fired(reading({DataBus::driven(0x60, 0xF0)}).findings()).empty());
  CHECK_FALSE(raises(reading({DataBus::driven(0x60, 0xF0)}), Cause::ReadUnanswered));
  CHECK(raises(reading({DataBus::driven(0x50, 0xF0)}), Cause::DataDiffers));
  CHECK(fired(reading({DataBus::released()}).findings()).empty());
  CHECK(raises(reading({DataBus::driven(0x61, 0x7F)}), Cause::ReadUnanswered));
  CHECK(fired(reading({{0x00, 0x10, 0}}).findings()) == RuleSet{"contention"});
  CHECK(fired(reading({{0x60, 0x01, 0}}).findings()) == RuleSet{"contention"});
  const Module second = reading({DataBus::released(), DataBus::driven('c')});
  CHECK(finding_with(second.findings(), Cause::DataDiffers).expected_data == 'b');
}

TEST_CASE("A read whose halves differ is not compared") {
  BusScript bus(4);
  bus.initialise().text("a").instruction(0x80);
  bus.nibble(Access::ReadStatus, 0).nibble(Access::ReadData, 0);
  CHECK(fired(bus.run("jhd659", as_recorded()).findings()) == RuleSet{"nibble"});
}

TEST_CASE("A recorded BF that outlasts the table adds one more execution time") {
  const Picoseconds period = GENERATE(0ns, 50ns);
  const auto write_after_poll = [&](Picoseconds poll) {
    return polled_at({{poll, 0x80}}).wait(20us).text("b").run("jhd659", as_recorded(period));
  };
  CHECK(fired(write_after_poll(40us + period - kOnePs).findings()).empty());
  const Module module = write_after_poll(40us + period);
  CHECK(finding_with(module.findings(), Cause::AfterBusyFlag).required == 80us + period);
}

TEST_CASE("A status read that nothing answers is no sign of being ready") {
  BusScript bus;
  write_first_letter(bus);
  bus.read(Access::ReadStatus).text("b");
  CHECK(fired(bus.run("jhd659", as_recorded()).findings()) == RuleSet{"busy"});
}

TEST_CASE("A recorded BF=0 ends the busy time there") {
  const BusScript bus = polled_at({{10us, 0x01}}).wait(1ms);
  const Heard heard(bus, as_recorded());
  const auto [time, controller, busy] = heard.flags.back();
  CHECK((time == heard.pulses.back().fall && !busy));
}

TEST_CASE("Both halves of a 4-bit status come from the moment of the first") {
  BusScript bus(4);
  bus.initialise().gap = 0us;
  bus.text("a").wait(45us).read(Access::ReadStatus).read(Access::ReadStatus);
  const Heard heard(bus);
  CHECK(heard.transfers.rbegin()[1].data == 0x00);
  CHECK(heard.transfers.back().data == 0x01);
}

TEST_CASE("A read is answered only if E stays high for tD") {
  const auto drives_for = [](Picoseconds width) {
    BusScript bus;
    bus.initialise().width = width;
    return Heard(bus.read(Access::ReadStatus)).drives.size();
  };
  CHECK(drives_for(360ns) == 2);
  CHECK(drives_for(360ns - kOnePs) == 0);
}

TEST_CASE("The module answers while R/W is high under E, whatever it was at the rise") {
  BusScript bus;
  set_pin(bus.initialise().instruction(0x85), &Pins::db, DataBus::released()).wait(1us);
  const Picoseconds read = set_enable(bus, Level::High).wait(1us).now();
  set_pin(bus, &Pins::rw, Level::High).wait(200ns);
  set_enable(bus, Level::High, 1).wait(800ns);
  set_pin(bus, &Pins::rw, Level::Low).wait(1us);
  const Heard heard(bus);
  CHECK(heard.drives == decltype(heard.drives){{read + 360ns, DataBus::driven(0x05)},
                                               {read + 1005ns + kOnePs, DataBus::released()}});
}

TEST_CASE("Contention is reported once a read, and only on the lines that the module drives") {
  BusScript bus(4);
  bus.initialise();
  for (int half = 0; half < 2; ++half) bus.pulse(Access::ReadStatus, DataBus::driven(0, 0x0F));
  CHECK(fired(bus.run().findings()).empty());

  set_enable(bus.wait(1us), Level::High).wait(1us);
  for (const int value : {0x10, 0x20}) set_pin(bus, &Pins::db, DataBus::driven(value)).wait(1us);
  CHECK(finding_with(bus.run().findings(), Cause::MasterDrivesRead).count == 1);
}

TEST_CASE("The next change of the drive is the nearest, and there is none on an idle bus") {
  Module module(find_profile("jhd404a"));
  Pins pins;
  module.apply(0us, pins);
  pins.rs = Level::High;
  module.apply(20ms, pins);
  CHECK_FALSE(module.next_drive_change(20ms));
  pins = {{Level::Low, Level::High}, Level::Low, Level::High};
  module.apply(21ms, pins);
  CHECK(module.next_drive_change(21ms) == 21ms + kOnePs);
  pins.e[0] = Level::High;
  module.apply(21ms + 100ns, pins);
  module.apply(21ms + 200ns, pins);
  CHECK(module.next_drive_change(21ms + 200ns) == 21ms + 360ns);
  CHECK(module.next_drive_change(21ms + 360ns) == 21ms + 460ns);
  CHECK_FALSE(module.next_drive_change(21ms + 460ns));
  CHECK(module.drive(22ms) == DataBus{0, 0xFF, 0});
  module.apply(22ms, {});
  CHECK(module.next_drive_change(22ms) == 22ms + kOnePs);
  CHECK(module.drive(22ms + 6ns) == DataBus::released());
}

}  // namespace lcdsim::test
