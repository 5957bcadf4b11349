#include "start_up_checker.h"

namespace lcdsim {
namespace {

Finding warning_on(Rule rule, Cause cause, const Pulse& pulse) {
  Finding occurrence(rule, cause, Severity::Warning, pulse.fall);
  occurrence.pulse = pulse;
  return occurrence;
}

Picoseconds powered_at(Picoseconds time, const ModuleOptions& options) {
  return time - options.start + options.powered_for.value_or(Picoseconds{});
}

}  // namespace

bool starts_the_traffic(const Pulse& pulse, const ModuleProfile& profile,
                        const ModuleOptions& options) {
  if (options.mid_stream) return true;
  // What a design's reset leaves on the pins must not stand in for a function set that it omits.
  const bool awake =
      !options.starts_in_reset || powered_at(pulse.fall, options) >= profile.start_up.power_on_wait;
  return awake && is_function_set(pulse);
}

void check_power_on(const Pulse& first, Picoseconds time, const ModuleProfile& profile,
                    const ModuleOptions& options, Journal& journal) {
  if (!options.powered_for && options.origin == Origin::Recorded) {
    journal.add(Rule::PowerOn, Cause::PowerOnNotJudged, Severity::Note);
    return;
  }
  Finding occurrence =
      measurement(Rule::PowerOn, Cause::AccessTooEarly, first, time, powered_at(time, options),
                  profile.start_up.power_on_wait, options.sample_period);
  // An FPGA's configuration often covers the wait.
  if (!options.powered_for) occurrence.severity = Severity::Warning;
  journal.add_if_short(std::move(occurrence));
}

StartUpChecker::StartUpChecker(const ModuleProfile& profile, const ModuleOptions& options,
                               Journal& journal)
    : sheet_(profile.start_up),
      journal_(journal),
      uncertainty_(options.sample_period),
      done_(options.mid_stream || !profile.start_up.init_waits) {}

void StartUpChecker::take(const Transfer& transfer, const Pulse& last_pulse) {
  if (done_) return;
  if (transfer.access == Access::ReadStatus) {
    if (!early_poll_) early_poll_ = last_pulse;
    return;
  }
  if (transfer.access != Access::Instruction || (transfer.data & 0xF0) != 0x30) {
    // A pulse or two as the master powers up must not hide the waits that follow.
    constexpr int kMostStrays = 2;
    if (++strays_ == 1) journal_.add(warning_on(Rule::Init, Cause::NoInitSequence, last_pulse));
    done_ = strays_ > kMostStrays || !function_sets_.empty();
    return;
  }
  function_sets_.push_back(last_pulse);
  if (function_sets_.size() < 3) return;
  done_ = true;
  judge_waits();
  if (early_poll_) journal_.add(warning_on(Rule::EarlyPoll, Cause::PollDuringInit, *early_poll_));
}

void StartUpChecker::finish() {
  if (done_ || strays_ > 0 || function_sets_.empty()) return;
  journal_.add(
      Finding(Rule::Init, Cause::NoInitSequence, Severity::Warning, function_sets_.back().fall));
}

void StartUpChecker::judge_waits() {
  for (const std::size_t wait : {0, 1}) {
    const Pulse& next = function_sets_[wait + 1];
    Finding occurrence = measurement(
        Rule::InitWait, wait == 0 ? Cause::FirstInitWait : Cause::SecondInitWait, next, next.fall,
        next.fall - function_sets_[wait].fall, sheet_.init_waits.value()[wait], uncertainty_);
    if (strays_ > 0) occurrence.severity = Severity::Warning;
    journal_.add_if_short(std::move(occurrence));
  }
}

}  // namespace lcdsim
