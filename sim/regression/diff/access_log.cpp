#include "sim/regression/diff/access_log.h"

#include <algorithm>

namespace lcdsim {
namespace {

std::uint16_t key_of(LoggedAccess::Kind kind, const Transfer& transfer) {
  return transfer.data | static_cast<int>(transfer.access) << 8 | transfer.controller << 10 |
         static_cast<int>(transfer.dropped) << 11 | static_cast<int>(transfer.four_bit) << 12 |
         static_cast<int>(kind) << 13;
}

const Finding* finding_for(const RunResult& run, Cause cause) {
  const auto found = std::find_if(run.findings.begin(), run.findings.end(),
                                  [&](const Finding& finding) { return finding.cause == cause; });
  return found == run.findings.end() ? nullptr : &*found;
}

}  // namespace

void AccessLog::on_pins(Picoseconds /*time*/, const Pins& pins) {
  pins_ = pins;
}

void AccessLog::on_transaction(const Transaction& transaction) {
  if (transaction.transfer.stray) return;
  if (transaction.transfer.access == Access::ReadStatus) {
    add_poll(transaction);
  } else {
    add_pulses(transaction, {Site::Start, Site::Inside, Site::SecondNibble});
    store(LoggedAccess::Kind::Byte, transaction.transfer);
    add_holds(transaction.second.value_or(transaction.first), Site::PreviousEnd);
    polled_busy_.reset();
  }
  ++transactions_;
}

void AccessLog::add_poll(const Transaction& poll) {
  const bool busy = (poll.transfer.data & 0x80) != 0;
  const Site start = open_.access.polls == 0                    ? Site::FirstPollStart
                     : polled_busy_ == poll.transfer.controller ? Site::RepeatedPollStart
                                                                : Site::OtherPollStart;
  add_pulses(poll, {start, Site::PollInside, Site::PollSecondNibble});
  add_holds(poll.second.value_or(poll.first), busy ? Site::BusyPollEnd : Site::ReadyPollEnd);
  ++open_.access.polls;
  if (busy) ++open_.access.busy_polls;
  polled_busy_ = busy ? std::optional(poll.transfer.controller) : std::nullopt;
}

void AccessLog::add_pulses(const Transaction& transaction, const Sites& sites) {
  const Pulse& first = transaction.first;
  if (previous_pulse_) {
    add_reading(sites.start, Rule::Busy, first, first.rise - previous_pulse_->fall);
  }
  add_lead(first, sites.start);
  add_reading(sites.inside, Rule::EnableWidth, first, first.fall - first.rise);
  if (const auto& second = transaction.second) {
    add_holds(first, sites.inside);
    add_lead(*second, sites.second_nibble);
    add_reading(sites.second_nibble, Rule::EnableWidth, *second, second->fall - second->rise);
  }
}

/// An interval that reaches back past the pulse before only repeats what was logged there, and
/// would change with the number of polls.
void AccessLog::add_lead(const Pulse& pulse, Site site) {
  const auto add = [&](Rule rule, Picoseconds end, Picoseconds Pulse::*earliest) {
    const auto length = pulse.intervals[index_of(rule)];
    if (length && (!previous_pulse_ || end - *length >= *previous_pulse_.*earliest)) {
      add_reading(site, rule, pulse, *length);
    }
  };
  add(Rule::EnableCycle, pulse.rise, &Pulse::rise);
  add(Rule::AddressSetup, pulse.rise, &Pulse::fall);
  add(Rule::DataSetup, pulse.fall, &Pulse::fall);
  previous_pulse_ = pulse;
}

void AccessLog::add_holds(const Pulse& pulse, Site site) {
  for (const Rule rule : {Rule::AddressHold, Rule::DataHold}) {
    if (const auto length = pulse.intervals[index_of(rule)])
      add_reading(site, rule, pulse, *length);
  }
}

void AccessLog::add_reading(Site site, Rule rule, const Pulse& pulse, Picoseconds length) {
  const IntervalValue value{length, pulse.rise};
  for (Reading& known : open_.readings) {
    if (known.site != site || known.rule != rule) continue;
    if (length < known.shortest.length) known.shortest = value;
    if (length > known.longest.length) known.longest = value;
    return;
  }
  open_.readings.push_back({site, rule, value, value});
}

void AccessLog::store(LoggedAccess::Kind kind, const Transfer& transfer) {
  open_.access.kind = kind;
  open_.access.transfer = transfer;
  open_.access.ordinal = transactions_;
  keys_.push_back(key_of(kind, transfer));
  stored_.add_value(open_.access);
  stored_.add_number(open_.readings.size());
  for (const Reading& reading : open_.readings) stored_.add_value(reading);
  open_.access = {};
  open_.readings.clear();
}

/// A write that was begun and never finished is a difference too. Half a poll is not.
void AccessLog::commit(const RunResult& run) {
  const auto mark = [&](LoggedAccess::Kind kind, Picoseconds time, std::uint8_t data) {
    Transfer transfer;
    transfer.start = transfer.end = time;
    transfer.data = data;
    store(kind, transfer);
  };
  if (finding_for(run, Cause::HalfByteAtEnd) != nullptr && last_pulse_ &&
      !is_read(last_pulse_->access)) {
    mark(LoggedAccess::Kind::LoneNibble, last_pulse_->rise, last_pulse_->db.high >> 4);
  }
  const Finding* open = finding_for(run, Cause::PulseUnfinished);
  if (open != nullptr && pins_.rw != Level::High)
    mark(LoggedAccess::Kind::OpenPulse, open->first, 0);
  mark(LoggedAccess::Kind::End, run.settings.options.start + run.duration, 0);
}

AccessLog::Entry AccessLog::next() {
  if (unread_.at_end()) return {};
  Entry entry{unread_.value<LoggedAccess>(), {}};
  entry.readings.resize(unread_.number());
  for (Reading& reading : entry.readings) reading = unread_.value<Reading>();
  return entry;
}

}  // namespace lcdsim
