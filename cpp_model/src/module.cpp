#include "lcdsim/module.h"

#include <algorithm>
#include <stdexcept>

#include "module_core.h"

namespace lcdsim {

Controllers initial_controllers(const ModuleProfile& profile, const ModuleOptions& options) {
  const Controller fresh(options.cgram_fill);
  if (!options.mid_stream && !options.enable_only) return {fresh, fresh};
  const bool four_bit = options.mid_stream && options.mid_stream->four_bit;
  const Controller used = Controller::in_use(!four_bit, profile.geometry.needs_two_lines());
  return {used, used};
}

ByteAssembler initial_assembler(const ModuleOptions& options, std::size_t controller) {
  const auto& joined = options.mid_stream;
  return ByteAssembler(options.open_low_nibble,
                       joined && joined->four_bit && joined->low_nibble_next[controller]);
}

Module::Module(ModuleProfile profile, const ModuleOptions& options)
    : core_(std::make_unique<Core>(std::move(profile), options)) {}
Module::Module(Module&&) noexcept = default;
Module& Module::operator=(Module&&) noexcept = default;
Module::~Module() = default;

void Module::observe(Observer& observer) {
  core_->journal.observe(observer);
}

void Module::apply(Picoseconds time, const Pins& pins) {
  if (time < core_->now) throw std::invalid_argument("lcdsim::Module: time runs backwards");
  advance(time);
  core_->pending_time = time;
  core_->pending = pins;
}

void Module::advance(Picoseconds time) {
  if (time > core_->pending_time) core_->settle();
  core_->now = std::max(core_->now, time);
}

DataBus Module::drive(Picoseconds time) {
  advance(time);
  return core_->driver.drive(time);
}

std::optional<Picoseconds> Module::next_drive_change(Picoseconds time) {
  advance(time);
  // Pins of this very instant can still be replaced, so their effect is known only just after it.
  const std::optional<Pins>& pending = core_->pending;
  if (pending && *pending != core_->settled &&
      (is_read(access_on(*pending)) || is_read(access_on(core_->settled)))) {
    return time + Picoseconds{1};
  }
  return core_->driver.next_change(time);
}

void Module::measure_edge(Rule rule, Picoseconds time, Picoseconds duration,
                          Picoseconds uncertainty) {
  core_->checker.measure_edge(rule, time, duration, uncertainty);
}

void Module::finish(Picoseconds time) {
  if (core_->finished) return;
  advance(time);
  core_->finish(core_->now);
}

Verdict Module::verdict() const {
  return std::max(verdict_of(findings()), core_->finished ? Verdict::Pass : Verdict::Inconclusive);
}

const std::vector<Finding>& Module::findings() const {
  return core_->journal.findings();
}

const Margins& Module::margins() const {
  return core_->checker.margins();
}

const Activity& Module::activity() const {
  return core_->journal.activity;
}

Screen Module::screen() const {
  return core_->picture(core_->real);
}

Screen Module::intended_screen() const {
  return core_->picture(core_->intended);
}

const Controllers& Module::controllers() const {
  return core_->real;
}

const ModuleProfile& Module::profile() const {
  return core_->profile;
}

const ModuleOptions& Module::options() const {
  return core_->options;
}

}  // namespace lcdsim
