#include "tests/harness/bus_script.h"

#include <algorithm>
#include <stdexcept>

#include "sim/judge/profile/catalogue.h"

namespace lcdsim::test {

BusScript::BusScript(int width_of_bus) : bus_width(width_of_bus) {
  Pins pins;
  pins.db = DataBus::driven(0, bus_width == 4 ? 0xF0 : 0xFF);
  set(pins);
}

BusScript& BusScript::wait(Picoseconds time) {
  now_ += time;
  return *this;
}

BusScript& BusScript::set(const Pins& pins) {
  changes_.emplace_back(now_, pins);
  return *this;
}

BusScript& BusScript::pulse(Access access, DataBus db) {
  const Pins low{
      {Level::Low, Level::Low}, to_level(is_data(access)), to_level(is_read(access)), db};
  Pins high = low;
  high.e = {to_level(enables[0]), to_level(enables[1])};
  return set(low).wait(setup).set(high).wait(width).set(low).wait(hold);
}

BusScript& BusScript::nibble(Access access, std::uint8_t value) {
  return pulse(access, DataBus::driven(value << 4, 0xF0));
}

BusScript& BusScript::byte(Access access, std::uint8_t value) {
  if (bus_width == 4) {
    nibble(access, value >> 4).nibble(access, value & 0x0F);
  } else {
    pulse(access, DataBus::driven(value));
  }
  if (access == Access::ReadStatus) return *this;
  return wait(access == Access::Instruction && value < 4 ? gap * 50 : gap);
}

BusScript& BusScript::text(std::string_view codes) {
  for (const char code : codes) byte(Access::WriteData, code);
  return *this;
}

BusScript& BusScript::read(Access access) {
  for (int sent = 0; sent < 8; sent += bus_width) pulse(access, DataBus::released());
  return wait(access == Access::ReadData ? gap : 0ns);
}

BusScript& BusScript::initialise() {
  const DataBus wake = DataBus::driven(0x30, bus_width == 4 ? 0xF0 : 0xFF);
  wait(50ms).pulse(Access::Instruction, wake).wait(5ms).pulse(Access::Instruction, wake);
  wait(200us).pulse(Access::Instruction, wake).wait(gap);
  if (bus_width == 4) nibble(Access::Instruction, 2).wait(gap);
  instruction(bus_width == 4 ? 0x28 : 0x38);
  return instruction(0x08).instruction(0x01).instruction(0x06).instruction(0x0C);
}

Module BusScript::run(const std::string& module, const ModuleOptions& options) const {
  Module result(find_profile(module), options);
  play(result);
  result.finish(now_);
  return result;
}

std::string BusScript::vcd() const {
  const bool two = std::any_of(changes_.begin(), changes_.end(), [](const Change& change) {
    return change.second.e[1] == Level::High;
  });
  std::string text = "$timescale 1ps $end\n$scope module tb $end\n$var wire 1 e e $end\n";
  if (two) text += "$var wire 1 f e2 $end\n";
  text +=
      "$var wire 1 s rs $end\n$var wire 1 w rw $end\n$var wire 8 d db [7:0] $end\n"
      "$upscope $end\n$enddefinitions $end\n";
  const auto digit = [](Level level) { return "01xz"[static_cast<int>(level)]; };
  for (const auto& [time, pins] : changes_) {
    text += "#" + std::to_string(time.count()) + "\n" + digit(pins.e[0]) + "e\n";
    if (two) text += std::string(1, digit(pins.e[1])) + "f\n";
    text += std::string(1, digit(pins.rs)) + "s\n" + digit(pins.rw) + "w\nb";
    for (int line = 7; line >= 0; --line) text += digit(pins.db.line(line));
    text += " d\n";
  }
  return text + "#" + std::to_string(now_.count()) + "\n";
}

std::set<std::string> fired(const std::vector<Finding>& findings) {
  std::set<std::string> rules;
  for (const Finding& finding : findings) {
    if (finding.severity != Severity::Note) rules.emplace(name_of(finding.rule));
  }
  return rules;
}

const Finding& finding_with(const std::vector<Finding>& findings, Cause cause) {
  for (const Finding& finding : findings) {
    if (finding.cause == cause) return finding;
  }
  throw std::runtime_error("no finding has that cause");
}

std::string row_of(const Screen& screen, int row) {
  std::string text = screen.text(row);
  return text.erase(text.find_last_not_of(' ') + 1);
}

}  // namespace lcdsim::test
