// Power and initialisation on a JHD659: busy for 10 ms, no access for 15 ms, then three function
// sets 4.1 ms and 100 us apart.
#include "tests/cpp_model/heard.h"
#include "tests/harness/catch.h"

namespace lcdsim::test {
namespace {

/// The run starts at -3 ms, and power came 2 ms before that.
ModuleOptions powered_5ms_before_zero() {
  ModuleOptions options;
  options.start = -3ms;
  options.powered_for = 2ms;
  return options;
}

BusScript& function_sets(BusScript& bus, int count, Picoseconds apart) {
  for (int sent = 0; sent < count; ++sent) {
    rise_at(bus, bus.now() - bus.hold - bus.width + apart, Access::Instruction,
            DataBus::driven(0x30));
  }
  return bus;
}

}  // namespace

TEST_CASE("The time since power counts from the start of the run, wherever that lies") {
  const auto first_rise_at = [](Picoseconds time) {
    BusScript bus;
    rise_at(bus, time, Access::Instruction, DataBus::driven(0x30)).wait(5ms).instruction(0x30);
    return bus.run("jhd659", powered_5ms_before_zero());
  };
  CHECK_FALSE(raises(first_rise_at(10ms), Cause::AccessTooEarly));
  const Finding early = finding_with(first_rise_at(6ms).findings(), Cause::AccessTooEarly);
  CHECK(early.measured == 11ms);
  CHECK(early.required == 15ms);
  CHECK(early.at == 6ms);
  CHECK(early.count == 1);
  CHECK(early.severity == Severity::Error);
}

TEST_CASE("The internal reset shows as BF, and drops what is surely written during it") {
  const auto status_at = [](Picoseconds time) {
    BusScript bus;
    rise_at(bus, time, Access::ReadStatus, DataBus::released());
    return Heard(bus, powered_5ms_before_zero()).transfers.at(0).data;
  };
  CHECK(status_at(5ms - 1ns) == 0x80);
  CHECK(status_at(5ms) == 0x00);

  const auto dropped = [](Picoseconds fall, Picoseconds sample_period) {
    BusScript bus;
    ModuleOptions options = powered_5ms_before_zero();
    options.sample_period = sample_period;
    rise_at(bus, fall - bus.width, Access::Instruction, DataBus::driven(0x30));
    return bus.run("jhd659", options).activity().dropped;
  };
  CHECK(dropped(5ms - 1ns, 0ns) == 1);
  CHECK(dropped(5ms, 0ns) == 0);
  CHECK(dropped(5ms - 51ns, 50ns) == 1);
  CHECK(dropped(5ms - 50ns, 50ns) == 0);
}

TEST_CASE("A recorded BF=0 shows that the reset has ended early") {
  ModuleOptions options = as_recorded();
  options.powered_for = 0ms;
  const int status = GENERATE(0x00, 0x80);
  BusScript bus;
  bus.wait(2ms).byte(Access::ReadStatus, status).instruction(0x30);
  CHECK(bus.run("jhd659", options).activity().dropped == (status == 0 ? 0 : 1));
}

TEST_CASE("Each short wait of the wake-up is measured from fall to fall") {
  BusScript bus;
  function_sets(bus.wait(50ms), 2, 3ms);
  const Module module = function_sets(bus, 1, 70us).run();
  const Finding& first = finding_with(module.findings(), Cause::FirstInitWait);
  CHECK((first.measured == 3ms && first.required == 4100us));
  const Finding& second = finding_with(module.findings(), Cause::SecondInitWait);
  CHECK((second.measured == 70us && second.required == 100us));
  CHECK(second.at == bus.now() - bus.hold);
  CHECK(module.verdict() == Verdict::Fail);
}

TEST_CASE("Only the three function sets that open a run are held to the long waits") {
  BusScript bus;
  CHECK(fired(function_sets(bus.initialise(), 3, 70us).run().findings()).empty());

  BusScript four;
  function_sets(four.wait(50ms), 4, 70us);
  CHECK(finding_with(four.run().findings(), Cause::FirstInitWait).count == 1);

  ModuleOptions joined;
  joined.mid_stream.emplace();
  CHECK(fired(four.run("jhd659", joined).findings()).empty());
}

TEST_CASE(
    "After one or two stray writes a short wait is a warning, and after three is not judged") {
  const int strays = GENERATE(1, 2, 3);
  BusScript bus;
  bus.wait(50ms);
  for (int sent = 0; sent < strays; ++sent) bus.instruction(0x80);
  const Module module = function_sets(bus, 3, 200us).run();
  CHECK(fired(module.findings()) == (strays < 3 ? RuleSet{"init", "init-wait"} : RuleSet{"init"}));
  CHECK(module.verdict() == Verdict::Pass);
  const Finding& init = finding_with(module.findings(), Cause::NoInitSequence);
  CHECK(init.count == 1);
  CHECK(init.pulse.value().fall == 50ms + 800ns);
}

TEST_CASE("A wake-up that is broken off is reported once") {
  const int sets = GENERATE(1, 2);
  BusScript bus;
  bus.wait(50ms);
  SECTION("by the end of the run") {
    function_sets(bus, sets, 5ms);
  }
  SECTION("by the end, after a stray write") {
    function_sets(bus.instruction(0x80), sets, 5ms);
  }
  SECTION("by the character 0, which is no function set") {
    function_sets(function_sets(bus, sets, 5ms).wait(1ms).text("0"), 3, 70us);
  }
  const Module module = bus.run();
  CHECK(fired(module.findings()) == RuleSet{"init"});
  CHECK(finding_with(module.findings(), Cause::NoInitSequence).count == 1);
}

TEST_CASE("A KS0066U's sheet asks for no wake-up") {
  BusScript bus;
  bus.gap = 100us;
  CHECK(fired(bus.wait(50ms).instruction(0x38).run("ks0066u-5v").findings()).empty());
}

TEST_CASE("The first early poll is the one named, and polls after the wake-up are free") {
  BusScript bus;
  function_sets(bus.wait(50ms), 1, 5ms).wait(1ms);
  const Picoseconds rise = bus.now() + bus.setup;
  function_sets(bus.read(Access::ReadStatus).read(Access::ReadStatus), 2, 5ms);
  CHECK(finding_with(bus.run().findings(), Cause::PollDuringInit).pulse.value().rise == rise);

  BusScript patient;
  function_sets(patient.wait(50ms), 3, 5ms).read(Access::ReadStatus);
  CHECK(fired(patient.run().findings()).empty());
}

}  // namespace lcdsim::test
