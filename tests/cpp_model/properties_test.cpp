#include <map>

#include "sim/judge/profile/catalogue.h"
#include "tests/harness/bus_script.h"
#include "tests/harness/catch.h"
#include "tests/harness/property.h"

namespace lcdsim::test {
namespace {

struct Command {
  bool data;
  std::uint8_t value;
};

/// Writes that are defined, and that leave the bus width and the lines alone.
std::vector<Command> any_commands() {
  std::vector<Command> commands(between(2, 30));
  for (Command& command : commands) {
    const int kind = between(0, 3);
    const int address = 0x80 + 0x40 * between(0, 1) + between(0, 0x27);
    command = {kind < 2, static_cast<std::uint8_t>(kind < 2    ? between(0x20, 0xFF)
                                                   : kind == 2 ? between(0x01, 0x1F)
                                                               : address)};
  }
  return commands;
}

using Intervals = std::array<Picoseconds, kPulseRules>;

/// 4-bit traffic whose bytes each have intervals of their own. Around one pulse of every byte
/// RS and DB take other values, so that all six intervals are really there.
BusScript shaped(const std::vector<Command>& commands, const std::vector<Intervals>& shapes) {
  BusScript bus(4);
  bus.setup = bus.hold = 5us;
  bus.initialise();
  for (std::size_t index = 0; index < commands.size(); ++index) {
    const auto [cycle, width, address_setup, address_hold, data_setup, data_hold] = shapes[index];
    const Command command = commands[index];
    const auto rs = [](bool level) { return [level](Pins& pins) { pins.rs = to_level(level); }; };
    const auto e = [](bool level) { return [level](Pins& pins) { pins.e[0] = to_level(level); }; };
    const auto db = [](int value) {
      return [value](Pins& pins) { pins.db = DataBus::driven(value, 0xF0); };
    };
    const Picoseconds end = cycle + 2us;
    const std::multimap<Picoseconds, std::function<void(Pins&)>> edits{
        {-5us, rs(!command.data)},
        {-5us, db(~command.value)},
        {-address_setup, rs(command.data)},
        {0ns, e(true)},
        {width - data_setup, db(command.value)},
        {width, e(false)},
        {width + data_hold, db(command.value ^ 0x50)},
        {cycle, e(true)},
        {cycle + 1us, db(command.value << 4)},
        {end, e(false)},
        {end + address_hold, rs(!command.data)}};
    const Picoseconds rise = bus.now() + 5us;
    for (const auto& [offset, edit] : edits) {
      Pins pins = bus.pins();
      edit(pins);
      bus.wait(rise + offset - bus.now()).set(pins);
    }
    bus.wait(3ms);
  }
  return bus;
}

struct Waveform {
  std::string module;
  std::vector<Command> commands;
  std::vector<Intervals> shapes;
  Intervals limits;
};

/// Slack is kept small enough that the intervals of one byte cannot crowd each other.
Waveform any_legal_waveform() {
  const bool fast = between(0, 1) == 1;
  Waveform wave{fast ? "jhb1602i" : "jhd659",
                any_commands(),
                {},
                fast ? Intervals{500ns, 230ns, 40ns, 10ns, 80ns, 10ns}
                     : Intervals{1000ns, 450ns, 60ns, 20ns, 195ns, 10ns}};
  wave.shapes.assign(wave.commands.size(), wave.limits);
  for (Intervals& shape : wave.shapes) {
    for (Picoseconds& interval : shape) interval += Picoseconds{between(0, 1) * between(0, 60'000)};
  }
  return wave;
}

Rule shorten_one(Waveform& wave) {
  const int rule = between(0, kPulseRules - 1);
  const int most = static_cast<int>(std::min<Picoseconds>(wave.limits[rule], 100ns).count());
  wave.shapes[between(0, static_cast<int>(wave.shapes.size()) - 1)][rule] =
      wave.limits[rule] - Picoseconds{between(1, most)};
  return rule_at(rule);
}

/// As a logic analyser would record it: each change shows at the next sample.
Verdict sampled_verdict(const BusScript& bus, const std::string& module) {
  ModuleOptions options;
  options.origin = Origin::Recorded;
  options.sample_period =
      Picoseconds{between(1, 1000) * std::array{1, 20, 200, 1000, 20000}[between(0, 4)]};
  const Picoseconds phase{between(0, static_cast<int>(options.sample_period.count()) - 1)};
  Module model(find_profile(module), options);
  for (const auto& [time, pins] : bus.changes()) {
    const auto samples =
        (time + phase + options.sample_period - Picoseconds{1}) / options.sample_period;
    model.apply(time == 0ns ? time : samples * options.sample_period, pins);
  }
  model.finish(bus.now() + 1ms);
  for (const Finding& finding : model.findings()) {
    if (!finding.undecided)
      RC_LOG() << name_of(finding.rule) << " at " << finding.first.count() << " ps\n";
  }
  return model.verdict();
}

}  // namespace

TEST_CASE("Any legal waveform passes, and one short interval raises exactly its rule") {
  CHECK(holds([] {
    Waveform wave = any_legal_waveform();
    RC_ASSERT(fired(shaped(wave.commands, wave.shapes).run(wave.module).findings()).empty());
    const Rule rule = shorten_one(wave);
    const Module module = shaped(wave.commands, wave.shapes).run(wave.module);
    RC_ASSERT(fired(module.findings()) == std::set{std::string(name_of(rule))});
    RC_ASSERT(module.margins()[index_of(rule)].violations == 1U);
  }));
}

TEST_CASE("Sampling never turns a pass into a fail, or a fail into a pass") {
  CHECK(holds([] {
    Waveform wave = any_legal_waveform();
    RC_ASSERT(sampled_verdict(shaped(wave.commands, wave.shapes), wave.module) != Verdict::Fail);
    shorten_one(wave);
    RC_ASSERT(sampled_verdict(shaped(wave.commands, wave.shapes), wave.module) != Verdict::Pass);
  }));
}

TEST_CASE("Either bus width leaves the controller as the bytes alone would") {
  CHECK(holds([] {
    std::array buses{BusScript(4).initialise(), BusScript(8).initialise()};
    Controller bytes;
    for (const int code : {0x38, 0x0C}) bytes.execute(Access::Instruction, code);
    for (const Command command : any_commands()) {
      bytes.execute(to_access(command.data, false), command.value);
      for (BusScript& bus : buses) bus.byte(to_access(command.data, false), command.value);
    }
    for (const BusScript& bus : buses) {
      const ControllerState state = bus.run().controllers()[0].state();
      RC_ASSERT(state.ddram == bytes.state().ddram);
      RC_ASSERT(state.address == bytes.state().address);
      RC_ASSERT(state.shift == bytes.state().shift);
    }
  }));
}

}  // namespace lcdsim::test
