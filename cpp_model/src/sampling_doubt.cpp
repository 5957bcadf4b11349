#include "sampling_doubt.h"

#include "bus_checker.h"

namespace lcdsim {

SamplingDoubt::SamplingDoubt(const ModuleProfile& profile, const ModuleOptions& options)
    : period_(options.behind_adapter ? Picoseconds{} : options.sample_period),
      instruction_time_(profile.execution.instruction),
      read_delay_(profile.limit(Rule::ReadDelay)),
      hides_pulses_(period_ > profile.limit(Rule::EnableWidth)),
      hides_set_up_(period_ > profile.limit(Rule::DataSetup)) {}

void SamplingDoubt::see(const Pulse& pulse) {
  if (pulse.stray || pulse.under_way) return;
  // DB that moves under E may be two pulses seen as one.
  const bool brief_or_merged =
      pulse.fall - pulse.rise < 3 * period_ / 2 || pulse.changes_while_high > 0;
  if (hides_pulses_ && brief_or_merged) pulses_in_doubt_ = true;
  // The last sample of a read may come before the module answers.
  if (is_read(pulse.access) && period_ > Picoseconds{} &&
      pulse.fall - pulse.rise - period_ < read_delay_) {
    answers_in_doubt_ = true;
  }
  if (hides_set_up_ && pulse.intervals[index_of(Rule::DataHold)] == Picoseconds{}) {
    values_in_doubt_ = true;
  }
}

bool SamplingDoubt::clouds(const Finding& occurrence) const {
  const bool signs = pulses_in_doubt_ || values_in_doubt_;
  if (occurrence.rule == Rule::InitWait || occurrence.rule == Rule::ReadMismatch) return signs;
  if (occurrence.cause == Cause::ChangedWhileEnabled) {
    // E may have been low between two samples, and the change belong to a second pulse.
    return hides_pulses_ && -occurrence.measured.value() <= 3 * period_;
  }
  if (occurrence.rule != Rule::Busy) return false;
  if (occurrence.cause == Cause::AfterBusyFlag) return pulses_in_doubt_ || answers_in_doubt_;
  if (occurrence.cause == Cause::BusyFlagIgnored && pulses_in_doubt_) return true;
  if (values_in_doubt_ && occurrence.cause == Cause::AfterClear) return true;
  // What looks like two bytes too close together may be the halves of one.
  const Transfer& previous = occurrence.previous.value();
  if (!previous.four_bit) {
    const bool four_wires = (occurrence.pulse.value().db.floating & kLowNibble) == kLowNibble;
    return four_wires && (signs || (hides_pulses_ && occurrence.cause != Cause::AfterLoneNibble));
  }
  const Picoseconds spread = previous.end - previous.start;
  const bool torn = hides_pulses_ && occurrence.measured < spread;
  return (signs || torn) && spread > instruction_time_ - period_;
}

}  // namespace lcdsim
