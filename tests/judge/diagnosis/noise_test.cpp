#include "tests/harness/catch.h"
#include "tests/judge/diagnosis/faults.h"

namespace lcdsim::test {
namespace {

RunResult probed(const BusScript& bus) {
  BenchSettings settings = settings_for();
  settings.options.origin = Origin::Recorded;
  settings.options.on_wires = true;
  settings.options.sample_period = 10ns;
  return judged(bus, settings);
}

/// E is high for 40 ns, with `during` on the other lines.
BusScript& blip(BusScript& bus, Pins during) {
  const Pins rest = bus.pins();
  during.e[0] = Level::High;
  return bus.set(during).wait(40ns).set(rest);
}

void check_noise_is_the_root(const RunResult& run, Cause cause) {
  CHECK(run.verdict == Verdict::Fail);
  CHECK(run.findings.front().cause == cause);
  CHECK(run.findings.front().measured == 40ns);
  CHECK_THAT(said(run, cause), Catch::Contains("Look at the wiring, not the firmware"));
  for (const Finding& finding : run.findings) {
    if (finding.rule != Rule::Noise && finding.severity == Severity::Error) {
      CHECK(finding.consequence_of == Rule::Noise);
    }
  }
}

TEST_CASE("A spike on E is noise, and the screen is shown without it") {
  BusScript bus(GENERATE(4, 8));
  bus.initialise().text("Hello");
  const Picoseconds time = bus.now();
  blip(bus, bus.pins()).wait(100us).text(", world");
  const RunResult run = probed(bus);
  check_noise_is_the_root(run, Cause::SpikeOnEnable);
  CHECK(run.findings.front().first == time);
  CHECK(row_of(run.screen, 0) != "Hello, world");
  CHECK(row_of(run.corrected.value(), 0) == "Hello, world");
  // A simulation has no wires.
  CHECK(diagnoses(judged(bus)).count("noise") == 0);
}

TEST_CASE("A second pulse just after an edge is an echo") {
  BusScript bus;
  bus.initialise().hold = 60ns;
  for (const char code : {'H', 'e', 'y'}) {
    bus.pulse(Access::WriteData, DataBus::driven(code));
    blip(bus, bus.pins()).wait(60us);
  }
  const RunResult run = probed(bus);
  check_noise_is_the_root(run, Cause::EchoOnEnable);
  CHECK(run.findings.front().count == 3);
}

TEST_CASE("Lines that spike together are a burst") {
  BusScript bus;
  bus.initialise().text("Hello");
  for (const std::uint8_t value : {0x5A, 0x13, 0xC4}) {
    Pins pins = bus.pins();
    pins.db = DataBus::driven(value);
    blip(bus, pins).wait(500ns);
  }
  check_noise_is_the_root(probed(bus.wait(1ms).text("!")), Cause::BurstOnAllLines);
}

TEST_CASE("The host's own short pulses are not noise") {
  BusScript bus(GENERATE(4, 8));
  SECTION("all of them") {
    bus.width = 100ns;
    bus.setup = 600ns;
    bus.initialise().text("Hello");
  }
  SECTION("those of the text") {
    bus.initialise().width = 100ns;
    bus.setup = 600ns;
    bus.text("Hello");
  }
  const RunResult run = probed(bus);
  CHECK(run.findings.front().rule == Rule::EnableWidth);
  CHECK(diagnoses(run).empty());
}

TEST_CASE("Noise does not take the blame for a fault that every pulse has") {
  BusScript bus;
  bus.setup = 20ns;
  bus.initialise().text("Hi");
  blip(bus, bus.pins()).wait(100us);
  for (int count = 0; count < 4; ++count) bus.instruction(0xC0).text("x");
  const RunResult run = probed(bus);
  const auto set_up =
      std::find_if(run.findings.begin(), run.findings.end(),
                   [](const Finding& one) { return one.rule == Rule::AddressSetup; });
  REQUIRE(set_up != run.findings.end());
  CHECK_FALSE(set_up->consequence_of);
}

TEST_CASE("A stray pulse latches, but is neither timed nor part of the start-up") {
  BusScript bus;
  bus.width = 40ns;
  bus.wait(1ms).instruction(0x20).instruction(0x10).wait(1ms).width = 600ns;
  ModuleOptions options;
  options.origin = Origin::Recorded;
  options.unattended = {{0ms, bus.now()}};
  const bool hasty = GENERATE(false, true);
  bus.instruction(0x30).wait(hasty ? 2ms : 5ms).instruction(0x30).wait(1ms).instruction(0x30);
  const Module module =
      bus.instruction(0x38).instruction(0x0C).instruction(0x01).text("Hi").run("jhd659", options);
  CHECK(fired(module.findings()) ==
        (hasty ? std::set<std::string>{"init-wait"} : std::set<std::string>{}));
  CHECK(finding_with(module.findings(), Cause::StrayPulses).count == 2);
  CHECK(module.activity().pulses == 8);
  CHECK(module.margins()[index_of(Rule::EnableWidth)].worst == 600ns);
  CHECK(row_of(module.screen(), 0) == "Hi");
}

}  // namespace
}  // namespace lcdsim::test
