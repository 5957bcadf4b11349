// Every limit of every module, from both sides. The figures are the datasheets'.
#include <functional>
#include <map>

#include "sim/judge/profile/catalogue.h"
#include "tests/harness/bus_script.h"
#include "tests/harness/catch.h"

namespace lcdsim::test {
namespace {

using Names = std::set<std::string>;
constexpr Picoseconds kTick{1};

struct Sheet {
  const char* name;
  std::array<int, 6> minimum_ns;  // tc, tPW, tSP1, tHD1, tSP2, tHD2
  int read_delay_ns;
  int edge_ns;
  int instruction_us;
  int data_us;
  int clear_us;
  int table_khz;
  int power_on_ms;
  bool three_function_sets;
};

constexpr std::array<int, 6> kSlowBus{1000, 450, 60, 20, 195, 10};
constexpr std::array<int, 6> kFastBus{500, 230, 40, 10, 80, 10};
const std::vector<Sheet> kSheets{
    {"jhd659", kSlowBus, 360, 25, 40, 40, 1640, 250, 15, true},
    {"jhd629", kSlowBus, 360, 25, 40, 40, 1640, 250, 15, true},
    {"jhd202c", kSlowBus, 360, 25, 40, 40, 1640, 250, 15, true},
    {"jhd404a", kSlowBus, 360, 25, 40, 40, 1640, 250, 15, true},
    {"jhb1602i", kFastBus, 120, 20, 38, 38, 1520, 270, 15, true},
    {"hd44780u-5v", kFastBus, 160, 20, 37, 37, 1520, 270, 15, true},
    {"hd44780u-3v", kSlowBus, 360, 25, 37, 37, 1520, 270, 40, true},
    {"ks0066u-5v", kFastBus, 120, 20, 39, 43, 1530, 270, 30, false},
    {"ks0066u-3v", kSlowBus, 360, 25, 39, 43, 1530, 270, 30, false},
};

Picoseconds ns(int count) {
  return std::chrono::nanoseconds{count};
}
Picoseconds us(int count) {
  return std::chrono::microseconds{count};
}

/// A data write and then a status read, with exactly these intervals around the write's pulse.
BusScript with_intervals(const std::array<Picoseconds, 6>& intervals) {
  const auto [cycle, width, address_setup, address_hold, data_setup, data_hold] = intervals;
  BusScript bus;
  bus.initialise();
  std::multimap<Picoseconds, std::function<void(Pins&)>> edits{
      {-address_setup, [](Pins& pins) { pins.rs = Level::High; }},
      {0ns, [](Pins& pins) { pins.e[0] = Level::High; }},
      {width - data_setup, [](Pins& pins) { pins.db = DataBus::driven('A'); }},
      {width, [](Pins& pins) { pins.e[0] = Level::Low; }},
      {width + data_hold, [](Pins& pins) { pins.db = DataBus::released(); }},
      {width + address_hold, [](Pins& pins) { pins.rs = Level::Low, pins.rw = Level::High; }},
      {cycle, [](Pins& pins) { pins.e[0] = Level::High; }},
      {cycle + 1us, [](Pins& pins) { pins.e[0] = Level::Low; }}};
  const Picoseconds rise = bus.now() + 1us;
  for (const auto& [offset, edit] : edits) {
    Pins pins = bus.pins();
    edit(pins);
    bus.wait(rise + offset - bus.now()).set(pins);
  }
  return bus.wait(1us);
}

/// `first`, then a write whose E falls `wait` after the fall of `first`.
BusScript with_wait(Access first, std::uint8_t value, Picoseconds wait) {
  BusScript bus;
  bus.gap = 100us;
  bus.initialise().pulse(first, DataBus::driven(value));
  return bus.wait(wait - bus.hold - bus.setup - bus.width).text("A");
}

}  // namespace

TEST_CASE("Each AC minimum passes at its limit and fails alone 1 ps under") {
  const Sheet sheet = GENERATE(from_range(kSheets));
  std::array<Picoseconds, 6> intervals{};
  std::transform(sheet.minimum_ns.begin(), sheet.minimum_ns.end(), intervals.begin(), ns);
  const std::size_t index = GENERATE(range(0, 6));
  const std::string rule = std::array{"tc", "tPW", "tSP1", "tHD1", "tSP2", "tHD2"}[index];
  CAPTURE(sheet.name, rule);

  const Module at_limit = with_intervals(intervals).run(sheet.name);
  CHECK(fired(at_limit.findings()).empty());
  CHECK(at_limit.margins()[index].worst == intervals[index]);
  CHECK(at_limit.verdict() == Verdict::Pass);

  intervals[index] -= kTick;
  const Module under = with_intervals(intervals).run(sheet.name);
  CHECK(fired(under.findings()) == Names{rule});
  CHECK(under.margins()[index].worst == intervals[index]);
  CHECK(under.margins()[index].violations == 1);
  CHECK(under.verdict() == Verdict::Fail);
  CHECK(row_of(under.screen(), 0) == "A");
}

TEST_CASE("Read data is driven from tD after the rise to 5 ns after the fall") {
  const Sheet sheet = GENERATE(from_range(kSheets));
  CAPTURE(sheet.name);
  BusScript bus;
  bus.initialise().instruction(0x85);
  Module module(find_profile(sheet.name));
  bus.play(module);
  Pins pins{{Level::Low, Level::Low}, Level::Low, Level::High, DataBus::released()};
  module.apply(bus.now(), pins);
  const Picoseconds rise = bus.now() + 1us;
  const Picoseconds valid = rise + ns(sheet.read_delay_ns);
  pins.e[0] = Level::High;
  module.apply(rise, pins);
  CHECK(module.next_drive_change(rise) == rise + kTick);
  CHECK(module.next_drive_change(rise + kTick) == valid);
  CHECK(module.drive(valid - kTick) == DataBus::released());
  CHECK(module.drive(valid) == DataBus::driven(0x05));
  pins.e[0] = Level::Low;
  module.apply(rise + 1us, pins);
  CHECK(module.drive(rise + 1us + 5ns) == DataBus::driven(0x05));
  CHECK(module.next_drive_change(rise + 1us + 5ns) == rise + 1us + 5ns + kTick);
  CHECK(module.drive(rise + 1us + 5ns + kTick) == DataBus::released());
}

TEST_CASE("Edge times pass at their maximum and fail 1 ps over") {
  const Sheet sheet = GENERATE(from_range(kSheets));
  const Rule rule = GENERATE(Rule::RiseTime, Rule::FallTime);
  CAPTURE(sheet.name, name_of(rule));
  Module module(find_profile(sheet.name));
  module.measure_edge(rule, 1us, ns(sheet.edge_ns), 0ns);
  CHECK(module.margins()[index_of(rule)].verdict() == Verdict::Pass);
  module.measure_edge(rule, 2us, ns(sheet.edge_ns) + kTick, 0ns);
  module.measure_edge(rule, 3us, ns(sheet.edge_ns) + 1ns, 0ns);
  module.measure_edge(rule, 4us, 1ns, 0ns);
  CHECK(module.margins()[index_of(rule)].violations == 2);
  CHECK(module.margins()[index_of(rule)].worst == ns(sheet.edge_ns) + 1ns);
  CHECK(finding_with(module.findings(), Cause::EdgeSlow).at == 3us);
}

TEST_CASE("Each execution time is enough at its limit, at the table's and at the lowest fosc") {
  const Sheet sheet = GENERATE(from_range(kSheets));
  const auto [access, value, table_us] = GENERATE_COPY(
      table<Access, int, int>({{Access::Instruction, 0x06, sheet.instruction_us},
                               {Access::Instruction, 0x04 + 0x80, sheet.instruction_us},
                               {Access::WriteData, 0x01, sheet.data_us},
                               {Access::Instruction, 0x01, sheet.clear_us},
                               {Access::Instruction, 0x02, sheet.clear_us},
                               {Access::Instruction, 0x03, sheet.clear_us}}));
  CAPTURE(sheet.name, value);
  const auto rules_after = [&, access = access, value = value](Picoseconds wait) {
    Names rules = fired(with_wait(access, value, wait).run(sheet.name).findings());
    rules.erase("undefined-glyph");
    return rules;
  };
  const Picoseconds slowest{(us(table_us).count() * sheet.table_khz + 95) / 190};
  CHECK(rules_after(us(table_us) - kTick) == Names{"busy"});
  CHECK(rules_after(us(table_us)) == Names{"slow-oscillator"});
  CHECK(rules_after(slowest - kTick) == Names{"slow-oscillator"});
  CHECK(rules_after(slowest).empty());
}

TEST_CASE("Execution times scale as 1/fosc") {
  ModuleOptions options;
  options.fosc = Frequency{125e3};
  CHECK(fired(with_wait(Access::WriteData, 'x', 80us).run("jhd659", options).findings()).empty());
  CHECK(fired(with_wait(Access::WriteData, 'x', 80us - kTick).run("jhd659", options).findings()) ==
        Names{"busy"});
  options.fosc = Frequency{320e3};
  CHECK(with_wait(Access::Instruction, 1, 1281250ns).run("jhd659", options).activity().dropped ==
        0);
  CHECK(with_wait(Access::Instruction, 1, 1281249ns).run("jhd659", options).activity().dropped ==
        1);
}

TEST_CASE("The waits of start-up pass at their limits and fail 1 ps under") {
  const Sheet sheet = GENERATE(from_range(kSheets));
  CAPTURE(sheet.name);
  const auto rules_with = [&](Picoseconds power, Picoseconds first, Picoseconds second) {
    BusScript bus;
    const Picoseconds pulse = bus.setup + bus.width + bus.hold;
    bus.wait(power - 2ms - bus.setup);
    for (const Picoseconds wait : {first, second, us(100)}) {
      bus.pulse(Access::Instruction, DataBus::driven(0x38)).wait(wait - pulse);
    }
    ModuleOptions options;
    options.powered_for = 2ms;
    return fired(bus.run(sheet.name, options).findings());
  };
  const Picoseconds power = us(sheet.power_on_ms * 1000);
  const Names short_wait = sheet.three_function_sets ? Names{"init-wait"} : Names{};
  CHECK(rules_with(power, 4100us, 100us).empty());
  CHECK(rules_with(power - kTick, 4100us, 100us) == Names{"power-on"});
  CHECK(rules_with(power, 4100us - kTick, 100us) == short_wait);
  CHECK(rules_with(power, 4100us, 100us - kTick) == short_wait);
}

TEST_CASE("Set-up counts from a change of any one line that the pulse latches") {
  BusScript bus;
  bus.initialise().text("a");
  Pins pins = bus.pins();
  const auto pulse_after = [&](Picoseconds setup, const auto& edit_low, const auto& edit_high) {
    edit_low();
    bus.set(pins).wait(setup);
    pins.e[0] = Level::High;
    bus.set(pins).wait(500ns);
    edit_high();
    bus.set(pins).wait(100ns);
    pins.e[0] = Level::Low;
    return fired(bus.set(pins).wait(60us).run().findings());
  };
  const auto nothing = [] {};
  using Rules = std::set<std::string>;
  SECTION("DB0 alone") {
    CHECK(pulse_after(1us, nothing, [&] { pins.db = DataBus::driven('a' ^ 1); }) == Rules{"tSP2"});
  }
  SECTION("DB driven low after floating") {
    CHECK(pulse_after(
              1us, [&] { pins.db = DataBus::released(); }, [&] { pins.db = DataBus::driven(0); })
              .count("tSP2") == 1);
  }
  SECTION("R/W alone") {
    pins.rs = Level::Low;
    pins.db = DataBus::released();
    bus.set(pins).wait(1us);
    CHECK(pulse_after(
              59ns, [&] { pins.rw = Level::High; }, nothing) == Rules{"tSP1"});
  }
  SECTION("but not DB on a read") {
    const auto read = [&] { pins.rs = Level::Low, pins.rw = Level::High; };
    CHECK(pulse_after(1us, read, [&] { pins.db = DataBus::released(); }).count("tSP2") == 0);
  }
  SECTION("and an open R/W is no level to latch") {
    CHECK(pulse_after(
              1us, [&] { pins.rw = Level::Floating; }, nothing)
              .count("undriven") == 1);
  }
}

TEST_CASE("One undecided interval makes its rule inconclusive") {
  ModuleOptions options;
  options.sample_period = 10ns;
  BusScript bus;
  bus.initialise().width = 455ns;
  CHECK(bus.text("a").run("jhd659", options).margins()[index_of(Rule::EnableWidth)].verdict() ==
        Verdict::Inconclusive);
}

TEST_CASE("The wait after power ends at the rise of E") {
  ModuleOptions options;
  options.powered_for = 0ms;
  BusScript bus;
  bus.wait(15ms - bus.setup - Picoseconds{1}).instruction(0x30);
  CHECK(fired(bus.run("jhd659", options).findings()).count("power-on") == 1);
}

TEST_CASE("A 4-bit function set is no part of the wake-up") {
  BusScript bus;
  bus.wait(50ms).instruction(0x30).wait(5ms).instruction(0x30).wait(5ms).instruction(0x20);
  CHECK(fired(bus.run().findings()).count("init") == 1);
}

TEST_CASE("A stray pulse before the wake-up does not hide its short wait") {
  BusScript bus;
  bus.wait(50ms).instruction(0xFF).wait(50ms);
  for (int count = 0; count < 3; ++count) bus.instruction(0x30).wait(200us);
  const Module module = bus.run();
  CHECK(finding_with(module.findings(), Cause::FirstInitWait).severity == Severity::Warning);
  CHECK(finding_with(module.findings(), Cause::NoInitSequence).count == 1);
}

}  // namespace lcdsim::test
