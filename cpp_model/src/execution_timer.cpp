#include "execution_timer.h"

#include <algorithm>

namespace lcdsim {

ExecutionTimer::ExecutionTimer(const ModuleProfile& profile, const ModuleOptions& options,
                               Journal& journal)
    : times_(profile.execution),
      journal_(journal),
      fosc_(options.fosc.value_or(profile.execution.table_fosc)),
      uncertainty_(options.sample_period) {
  if (options.powered_for) {
    reset_until_ = options.start - *options.powered_for + profile.start_up.reset_busy;
    busy_until_ = reset_until_;
  }
}

void ExecutionTimer::begin(const Transfer& transfer, bool lone_nibble) {
  const bool data = is_data(transfer.access);
  const bool slow = !data && to_instruction(transfer.data) <= Instruction::Home;
  const Picoseconds table_time = data ? times_.data : slow ? times_.clear : times_.instruction;
  Execution& execution = last_.emplace(Execution{});
  execution.transfer = transfer;
  execution.cause = slow          ? Cause::AfterClear
                    : lone_nibble ? Cause::AfterLoneNibble
                                  : Cause::AfterInstruction;
  execution.needed = scaled(table_time, fosc_);
  execution.needed_at_lowest_fosc = scaled(table_time, times_.lowest_fosc);
  busy_until_ = transfer.end + execution.needed;
}

ExecutionTimer::Admission ExecutionTimer::admit(const Pulse& pulse) {
  const Picoseconds time = is_read(pulse.access) ? pulse.rise : pulse.fall;
  // The power-on rule reports an access during the reset.
  if (time + uncertainty_ < reset_until_) return {true, {}, {}};
  if (!last_) return {};
  if (!pulse.stray) ++journal_.activity.waits_checked;
  if (last_->seen_ready) return {};

  Cause cause = last_->seen_busy ? Cause::BusyFlagIgnored : last_->cause;
  Picoseconds needed = last_->needed;
  // A recorded flag that outlasts the table is believed: the part is slower than the table says.
  if (last_->seen_busy && *last_->seen_busy >= busy_until_ + uncertainty_) {
    cause = Cause::AfterBusyFlag;
    needed = *last_->seen_busy - last_->transfer.end + scaled(times_.instruction, fosc_);
  }
  const bool dropped = judge_wait(Rule::Busy, cause, pulse, time, needed) == Verdict::Fail;
  last_->lost_a_write = last_->lost_a_write || dropped;
  // After a lost write, the time since the execution began is not a wait that the master chose.
  if (!last_->lost_a_write && last_->needed_at_lowest_fosc > needed) {
    judge_wait(Rule::SlowOscillator, last_->cause, pulse, time, last_->needed_at_lowest_fosc);
  }
  return {dropped, time - last_->transfer.end, needed};
}

void ExecutionTimer::saw_flag(Picoseconds time, bool busy) {
  if (!busy) {
    busy_until_ = std::min(busy_until_, time);
    reset_until_ = std::min(reset_until_, time);
  }
  if (!last_ || last_->seen_ready) return;
  (busy ? last_->seen_busy : last_->seen_ready) = time;
}

std::optional<std::uint8_t> ExecutionTimer::lagging_address(Picoseconds time) const {
  if (!last_ || !is_data(last_->transfer.access)) return std::nullopt;
  const Picoseconds updated = busy_until_ + fosc_.period(times_.address_update_clocks);
  return time < updated ? last_->transfer.address : std::nullopt;
}

std::optional<std::uint8_t> ExecutionTimer::possibly_lagging_address(Picoseconds time) const {
  if (!last_ || !is_data(last_->transfer.access)) return std::nullopt;
  const Picoseconds slowest_end =
      last_->transfer.end + std::max(last_->needed, last_->needed_at_lowest_fosc);
  const Picoseconds ready = last_->seen_ready.value_or(time);
  const Picoseconds ended = last_->seen_busy ? ready : std::min(ready, slowest_end);
  const Picoseconds lag = times_.lowest_fosc.period(times_.address_update_clocks);
  return time <= ended + lag + uncertainty_ ? last_->transfer.address : std::nullopt;
}

Picoseconds ExecutionTimer::scaled(Picoseconds table_time, Frequency fosc) const {
  return Picoseconds{
      std::llround(static_cast<double>(table_time.count()) * times_.table_fosc.hertz / fosc.hertz)};
}

Verdict ExecutionTimer::judge_wait(Rule rule, Cause cause, const Pulse& pulse, Picoseconds time,
                                   Picoseconds needed) {
  const Transfer& previous = last_.value().transfer;
  const Picoseconds waited = time - previous.end;
  if (judge_minimum(waited, needed, uncertainty_) == Verdict::Pass) return Verdict::Pass;
  Finding occurrence = measurement(rule, cause, pulse, time, waited, needed, uncertainty_);
  if (rule == Rule::SlowOscillator) occurrence.severity = Severity::Warning;
  occurrence.previous = previous;
  return journal_.add_if_short(std::move(occurrence));
}

}  // namespace lcdsim
