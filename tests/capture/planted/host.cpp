#include "tests/capture/planted/host.h"

#include <cmath>
#include <map>

namespace lcdsim::test {

Host::Host(const ModuleProfile& profile, const Habits& its_habits)
    : habits(its_habits), module_(profile) {}

void Host::set(const std::function<void(Pins&)>& change) {
  change(out_);
  record(DataBus::released());
  module_.apply(now_, wires_.back().second);
}

void Host::record(DataBus answer) {
  Pins wires = out_;
  if (wires.db == DataBus::released()) wires.db = answer;
  cable(wires);
  wires_.emplace_back(now_, wires);
}

void Host::set_enable(bool high) {
  set([high](Pins& pins) { pins.e[0] = to_level(high); });
}

std::uint8_t Host::pulse(Access access, DataBus db) {
  set([access](Pins& pins) {
    pins.rs = to_level(is_data(access));
    pins.rw = to_level(is_read(access));
  });
  for (int line = habits.four_bit ? 4 : 0; habits.line_by_line && line < 8; ++line) {
    set([&](Pins& pins) { pins.db.set_line(line, db.line(line)); });
    wait(habits.setup / 2);
  }
  set([db](Pins& pins) { pins.db = db; });
  wait(habits.setup);
  set_enable(true);
  constexpr Picoseconds kAnswered = 360ns;
  const Picoseconds rise = now_;
  if (is_read(access) && habits.high > kAnswered) {
    wait(kAnswered);
    record(module_.drive(now_));
  }
  const std::uint8_t seen = wires_.back().second.db.pulled_up();
  now_ = rise + habits.high;
  const DataBus held = module_.drive(now_);
  set_enable(false);
  record(held);
  after_fall();
  wait(habits.hold);
  record(DataBus::released());
  return seen;
}

void Host::send(Access access, std::uint8_t value) {
  strobe(access, value);
  if (habits.four_bit) {
    wait(habits.between_nibbles);
    strobe(access, value << 4);
  }
  if (habits.rests_low) set([this](Pins& pins) { pins.db = on_its_lines(0); });
}

void Host::write(Access access, std::uint8_t value) {
  send(access, value);
  if (habits.polls) return poll();
  wait(access == Access::Instruction && value < 4 ? habits.after_clear : habits.after_byte);
}

void Host::poll() {
  // A module that has lost step may seem busy for ever, so the host gives up.
  const Picoseconds limit = now_ + 3ms;
  for (Picoseconds pause = 8us; now_ < limit; pause *= 2) {
    const bool busy = (pulse(Access::ReadStatus, DataBus::released()) & 0x80) != 0;
    if (habits.four_bit && !polls_with_one_pulse) pulse(Access::ReadStatus, DataBus::released());
    if (!busy || ignores_flag) return;
    wait(pause);
  }
}

std::string Host::capture(Picoseconds start, Frequency rate, bool with_rw) const {
  std::map<std::int64_t, Pins> samples;
  for (const auto& [time, pins] : wires_) {
    samples[std::max<std::int64_t>(0, std::llround(std::ceil(rate.cycles_in(time - start))))] =
        pins;
  }
  std::string text = "$timescale 1ps $end $var wire 1 e e $end $var wire 1 s rs $end ";
  if (with_rw) text += "$var wire 1 w rw $end ";
  text += habits.four_bit ? "$var wire 4 d db [7:4] $end" : "$var wire 8 d db [7:0] $end";
  text += " $enddefinitions $end\n";
  // The pull-ups hold a released line high.
  const auto digit = [](Level level) { return level == Level::Low ? '0' : '1'; };
  for (const auto& [sample, pins] : samples) {
    text += "#" + std::to_string(rate.period(static_cast<double>(sample)).count());
    text += {' ', digit(pins.e[0]), 'e', ' ', digit(pins.rs), 's', ' '};
    if (with_rw) text += {digit(pins.rw), 'w', ' '};
    text += 'b';
    for (int line = 7; line >= (habits.four_bit ? 4 : 0); --line) text += digit(pins.db.line(line));
    text += " d\n";
  }
  return text + "#" + std::to_string((now_ - start + 1ms).count()) + "\n";
}

}  // namespace lcdsim::test
