#include "module_core.h"

#include <algorithm>
#include <utility>

namespace lcdsim {
namespace {

constexpr Pins kUnsetPins{
    {Level::Unknown, Level::Unknown}, Level::Unknown, Level::Unknown, {0, kAllLines, 0}};

bool is_driven(Level level) {
  return level == Level::Low || level == Level::High;
}

}  // namespace

Module::Core::Core(ModuleProfile sheet, const ModuleOptions& given)
    : profile(std::move(sheet)),
      options(given),
      doubt(profile, options),
      journal(doubt),
      real(initial_controllers(profile, options)),
      intended(real),
      checker(profile, options, journal),
      driver(profile, journal),
      now(options.start),
      pending_time(options.start),
      pending(kUnsetPins),
      announced_(options.start) {
  for (std::size_t index = 0; index < profile.geometry.controllers(); ++index) {
    channels_.emplace_back(index, profile, options, real[index], intended[index], journal);
  }
}

void Module::Core::settle() {
  if (!pending) return;
  if (!started_) {
    start(*pending);
  } else if (*pending != settled) {
    step(pending_time, *pending);
  }
  settled = *pending;
  pending.reset();
}

void Module::Core::start(const Pins& pins) {
  started_ = true;
  journal.set_time(options.start);
  journal.tell(&Observer::on_pins, options.start, pins);
  checker.start(pins);
  for (std::size_t index = 0; index < channels_.size(); ++index) {
    enable_was_driven_[index] = is_driven(pins.e[index]);
    if (pins.e[index] == Level::High) {
      journal.add(Rule::Coverage, Cause::PulseUnderWay, Severity::Note);
    }
  }
  announce_at(options.start);
}

void Module::Core::step(Picoseconds time, const Pins& pins) {
  moved_ = true;
  announce_until(time);
  journal.set_time(time);
  journal.tell(&Observer::on_pins, time, pins);
  bool closed = false;
  for (std::size_t index = 0; index < channels_.size(); ++index) {
    if (!checker.high(index) || pins.e[index] == Level::High) continue;
    if (!std::exchange(closed, true)) close_pulses();
    end_pulse(time, index);
  }
  checker.change(time, pins);
  for (std::size_t index = 0; index < channels_.size(); ++index) follow_enable(time, index, pins);
  driver.check_contention(time, pins.db);
  announce_at(time);
}

void Module::Core::end_pulse(Picoseconds time, std::size_t controller) {
  Channel& channel = channels_[controller];
  Pulse& pulse = checker.fall(time, controller, settled, channel.lines());
  if (const auto answer = driver.stop(controller, time)) pulse.db = *answer;
  if (pulse.under_way) {
    pulse.stray = pulse.stray || !starts_the_traffic(pulse, profile, options);
    if (!pulse.stray && !options.mid_stream) check_first_access(pulse, time);
  } else if (pulse.stray) {
    journal.add(Finding(Rule::Noise, Cause::StrayPulses, Severity::Note, pulse.rise));
  } else {
    ++journal.activity.pulses;
  }
  doubt.see(pulse);
  journal.tell(&Observer::on_pulse, pulse);
  if (options.enable_only) return;
  check_latched_lines(pulse, channel.lines());
  channel.take(pulse);
}

void Module::Core::follow_enable(Picoseconds time, std::size_t controller, const Pins& pins) {
  const Level level = pins.e[controller];
  if (is_driven(level)) {
    enable_was_driven_[controller] = true;
  } else if (enable_was_driven_[controller] && is_driven(settled.e[controller])) {
    journal.add(Rule::Undriven, Cause::EnableUndriven, Severity::Error);
  }

  const bool rose = level == Level::High && settled.e[controller] != Level::High;
  if (rose) check_first_access(checker.rise(time, controller, pins), time);
  const std::optional<Pulse>& pulse = checker.high(controller);
  const Access access = access_on(pins);
  if (options.origin != Origin::Live || !pulse || pulse->under_way) return;
  if (!rose && access == access_on(settled)) return;
  driver.stop(controller, time);
  if (is_read(access)) driver.start(*pulse, time, channels_[controller].answer(time, access));
}

void Module::Core::check_first_access(const Pulse& pulse, Picoseconds time) {
  if (pulse.stray || std::exchange(accessed_, true)) return;
  check_power_on(pulse, time, profile, options, journal);
}

void Module::Core::check_latched_lines(const Pulse& pulse, std::uint8_t lines) {
  if (!is_driven(settled.rs) || !is_driven(settled.rw)) {
    journal.add(Rule::Undriven, Cause::ControlUndriven, Severity::Error, pulse);
  }
  const DataBus db = pulse.db;
  if (!is_read(pulse.access)) {
    const bool low_nibble_open = (db.floating & kLowNibble) == kLowNibble;
    if (((db.unknown | db.floating) & lines & (low_nibble_open ? kHighNibble : kAllLines)) != 0) {
      journal.add(Rule::Undriven, Cause::DataUndriven, Severity::Error, pulse);
    }
  } else if ((db.unknown & lines) != 0) {
    journal.add(Rule::Contention, Cause::UnknownOnRead, Severity::Error, pulse);
  } else if ((db.floating & kHighNibble) != 0) {
    journal.add(Rule::Coverage, Cause::ReadUnanswered, Severity::Note, pulse);
  }
}

void Module::Core::close_pulses() {
  for (std::size_t index = 0; index < channels_.size(); ++index) {
    const auto pulse = checker.close(index);
    if (!pulse) continue;
    doubt.see(*pulse);
    channels_[index].close(*pulse);
  }
}

/// The flag and the drivers change by themselves, between the instants that the master gives.
void Module::Core::announce_until(Picoseconds time) {
  while (true) {
    Picoseconds next = std::min(time, driver.next_change(announced_).value_or(time));
    for (const Channel& channel : channels_) {
      if (channel.busy_until() > announced_) next = std::min(next, channel.busy_until());
    }
    if (next >= time) return;
    announce_at(next);
  }
}

void Module::Core::announce_at(Picoseconds time) {
  announced_ = time;
  const DataBus drive = driver.drive(time);
  if (std::exchange(announced_drive_, drive) != drive) {
    journal.tell(&Observer::on_drive, time, drive);
  }
  for (std::size_t index = 0; index < channels_.size(); ++index) {
    const bool busy = time < channels_[index].busy_until();
    if (std::exchange(announced_busy_[index], busy) != busy) {
      journal.tell(&Observer::on_busy, time, index, busy);
    }
  }
}

void Module::Core::finish(Picoseconds time) {
  settle();
  announce_until(time);
  journal.set_time(time);
  close_pulses();
  for (Channel& channel : channels_) channel.finish();
  report_coverage();
  const std::vector<Cell> cells = picture(real).cells;
  const auto undefined = [](const Cell& cell) { return cell.on && !cell.glyph_known; };
  if (!options.mid_stream && std::any_of(cells.begin(), cells.end(), undefined)) {
    journal.add(Rule::UndefinedGlyph, Cause::GlyphNeverDefined, Severity::Warning);
  }
  finished = true;
}

void Module::Core::report_coverage() {
  for (std::size_t index = 0; index < channels_.size(); ++index) {
    if (const auto& pulse = checker.high(index); pulse && !pulse->under_way) {
      Finding occurrence(Rule::Coverage, Cause::PulseUnfinished, Severity::Note, pulse->rise);
      occurrence.measured = now - pulse->rise;
      journal.add(std::move(occurrence));
    }
  }
  if (channels_.size() > 1 && !options.second_enable_connected) {
    journal.add(Rule::Coverage, Cause::LowerControllerIdle, Severity::Note);
  }
  if (journal.activity.pulses == 0 && moved_ && doubt.hides_pulses()) {
    Finding occurrence(Rule::NoActivity, Cause::PulsesUnseen, Severity::Error, now);
    occurrence.undecided = true;
    journal.add(std::move(occurrence));
  } else if (journal.activity.pulses == 0) {
    journal.add(Rule::NoActivity, Cause::NoPulses, Severity::Error);
  } else if (options.enable_only) {
    Finding occurrence(Rule::Coverage, Cause::EnableOnly, Severity::Error, options.start);
    occurrence.undecided = true;
    journal.add(std::move(occurrence));
  } else if (journal.activity.writes == 0) {
    journal.add(Rule::NoActivity, Cause::NoWrites, Severity::Error);
  }
}

Screen Module::Core::picture(const Controllers& controllers) const {
  Screen screen = render_screen(profile, controllers);
  const Picoseconds powered = now - options.start + options.powered_for.value_or(Picoseconds{});
  const Picoseconds phase =
      options.fosc.value_or(profile.execution.table_fosc).period(kBlinkClocks);
  screen.blink_lit = powered / phase % 2 == 0;
  return screen;
}

}  // namespace lcdsim
