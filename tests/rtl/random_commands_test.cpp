#include <ostream>
#include <tuple>

#include "tests/harness/bus_script.h"
#include "tests/harness/catch.h"
#include "tests/harness/property.h"
#include "tests/rtl/master_rig.h"

namespace lcdsim::test {
namespace {

struct Step {
  HostCommand command;
  int idle_cycles = 0;
};
using Stream = std::vector<Step>;

std::ostream& operator<<(std::ostream& out, const Step& step) {
  return out << "{access " << static_cast<int>(step.command.access) << ", data "
             << int{step.command.data} << ", select " << int{step.command.select} << ", idle "
             << step.idle_cycles << "}";
}

Step any_step() {
  Step step;
  step.command.access = static_cast<Access>(between(0, 3));
  // Each instruction as often as any other: the highest set bit selects it.
  const int bits = step.command.access == Access::Instruction ? between(1, 8) : 8;
  step.command.data = between(bits == 8 ? 0 : 1 << (bits - 1), (1 << bits) - 1);
  step.command.select = between(0, 3);
  step.idle_cycles = between(0, 3) == 0 ? between(1, 100) : 0;
  return step;
}

Stream any_stream() {
  return *rc::gen::scale(0.4, rc::gen::container<Stream>(rc::gen::exec(any_step)));
}

Frequency any_oscillator() {
  return {between(190, 350) * 1e3};
}

/// A function set must keep the bus width, and one enable selects itself.
HostCommand suited_to(const MasterRig& rig, HostCommand command) {
  if (command.access == Access::Instruction &&
      to_instruction(command.data) == Instruction::FunctionSet) {
    command.data = (command.data & ~0x10) | (rig.wiring().bus_width == 8 ? 0x10 : 0);
  }
  if (rig.wiring().enables == 1) command.select = 1;
  return command;
}

void play(MasterRig& rig, const Stream& stream) {
  for (const Step& step : stream) {
    rig.send(suited_to(rig, step.command));
    rig.idle(step.idle_cycles);
  }
  rig.finish();
}

/// All but the bus width.
auto contents_of(const ControllerState& state) {
  return std::tie(state.ddram, state.cgram, state.address, state.in_cgram, state.shift,
                  state.two_lines, state.tall_font, state.display_on, state.cursor_on,
                  state.blink_on, state.increment, state.shift_on_write);
}

/// What the host's commands mean, with no pins and no time.
class ByteLevelModel {
 public:
  ByteLevelModel() {
    for (const std::uint8_t code : {0x38, 0x01, 0x06, 0x0C}) write({Access::Instruction, code, 3});
  }

  void write(const HostCommand& command) {
    for (const std::size_t index : {0, 1}) {
      if ((command.select >> index & 1) != 0) execute(index, command);
    }
  }

  /// Whether the module may answer so. The busy flag is a matter of time, and so is the moment at
  /// which the address steps after a data access.
  bool read(const HostCommand& command, std::uint8_t answer) {
    const std::size_t index = command.select == 2 ? 1 : 0;
    if (command.access == Access::ReadStatus) {
      return (answer & 0x7F) == state(index).address || (answer & 0x7F) == lagging_[index];
    }
    const std::uint8_t expected = controllers_[index].data_register();
    execute(index, command);
    return answer == expected;
  }

  [[nodiscard]] const ControllerState& state(std::size_t index) const {
    return controllers_[index].state();
  }

 private:
  void execute(std::size_t index, const HostCommand& command) {
    if (command.access == Access::Instruction && command.data == 0) return;
    lagging_[index] = is_data(command.access) ? state(index).address : -1;
    controllers_[index].execute(command.access, command.data);
  }

  Controllers controllers_;
  std::array<int, kMaxControllers> lagging_{};
};

/// Random commands misuse the controller, but never the bus.
bool bus_was_sound(const MasterRig& rig) {
  std::set<std::string> rules = fired(rig.module().findings());
  for (const Rule misuse :
       {Rule::InvalidAddress, Rule::StaleRead, Rule::NullInstruction, Rule::UndefinedGlyph}) {
    rules.erase(std::string(name_of(misuse)));
  }
  return rules.empty() && !rig.outputs().error;
}

std::vector<std::uint8_t> data_read(const MasterRig& rig, const Stream& stream) {
  std::vector<std::uint8_t> bytes;
  std::size_t next = 0;
  for (const Step& step : stream) {
    if (!is_read(step.command.access)) continue;
    const std::uint8_t answer = rig.responses().at(next++);
    if (step.command.access == Access::ReadData) bytes.push_back(answer);
  }
  return bytes;
}

/// Each case starts with 22 ms of initialisation, so there are fewer than usual.
template <typename Property>
bool holds_in_few_cases(const Property& property) {
  return holds(property, 25);
}

}  // namespace

TEST_CASE("Random commands through the RTL equal the byte-level model") {
  const Build build = GENERATE(Build::Timed4, Build::Polled8, Build::Polled4);
  CAPTURE(build);
  CHECK(holds_in_few_cases([&] {
    const Stream stream = any_stream();
    MasterRig rig(build, any_oscillator());
    play(rig, stream);
    RC_ASSERT(bus_was_sound(rig));

    ByteLevelModel model;
    std::size_t reads = 0;
    for (const Step& step : stream) {
      const HostCommand command = suited_to(rig, step.command);
      if (is_read(command.access)) {
        const bool answered_rightly = model.read(command, rig.responses().at(reads++));
        RC_ASSERT(answered_rightly);
      } else {
        model.write(command);
      }
    }
    RC_ASSERT(rig.responses().size() == reads);
    for (std::size_t index = 0; index < rig.wiring().enables; ++index) {
      const bool same =
          contents_of(rig.module().controllers()[index].state()) == contents_of(model.state(index));
      RC_ASSERT(same);
    }
  }));
}

TEST_CASE("A 4-bit bus equals an 8-bit bus") {
  CHECK(holds_in_few_cases([] {
    Stream stream = any_stream();
    for (Step& step : stream) step.command.select = 1;
    MasterRig wide(Build::Polled8, any_oscillator());
    MasterRig narrow(between(0, 1) == 0 ? Build::Timed4 : Build::Polled4, any_oscillator());
    play(wide, stream);
    play(narrow, stream);
    RC_ASSERT(data_read(narrow, stream) == data_read(wide, stream));
    const bool same = contents_of(narrow.module().controllers()[0].state()) ==
                      contents_of(wide.module().controllers()[0].state());
    RC_ASSERT(same);
  }));
}

}  // namespace lcdsim::test
