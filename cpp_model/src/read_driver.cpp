#include "read_driver.h"

namespace lcdsim {

ReadDriver::ReadDriver(const ModuleProfile& profile, Journal& journal)
    : delay_(profile.limit(Rule::ReadDelay)), hold_(profile.read_hold), journal_(journal) {}

void ReadDriver::start(const Pulse& pulse, Picoseconds time, DataBus answer) {
  reads_[pulse.controller] = Read{pulse, answer, time + delay_, std::nullopt, false};
}

std::optional<DataBus> ReadDriver::stop(std::size_t controller, Picoseconds time) {
  std::optional<Read>& read = reads_[controller];
  if (!read || read->valid_until) return std::nullopt;
  read->valid_until = time + hold_;
  if (time < read->valid_from) read->valid_from = Picoseconds::max();  // Too short to be answered.
  return read->answer;
}

void ReadDriver::check_contention(Picoseconds time, DataBus master) {
  bool other_drives = false;
  for (std::optional<Read>& read : reads_) {
    if (!read || (read->valid_until && time >= *read->valid_until)) continue;
    const bool master_drives = (master.floating | read->answer.floating) != 0xFF;
    if ((master_drives || other_drives) && !read->clashed) {
      read->clashed = true;
      journal_.add(Rule::Contention,
                   master_drives ? Cause::MasterDrivesRead : Cause::BothControllersRead,
                   Severity::Error, read->pulse);
    }
    other_drives = true;
  }
}

DataBus ReadDriver::drive(Picoseconds time) const {
  DataBus bus = DataBus::released();
  for (const std::optional<Read>& read : reads_) {
    if (read && time >= read->valid_from && time <= read->valid_until.value_or(time)) {
      bus = resolve(bus, read->answer);
    }
  }
  return bus;
}

std::optional<Picoseconds> ReadDriver::next_change(Picoseconds time) const {
  std::optional<Picoseconds> next;
  const auto consider = [&](Picoseconds change) {
    if (change > time && (!next || change < *next)) next = change;
  };
  for (const std::optional<Read>& read : reads_) {
    if (!read || read->valid_from == Picoseconds::max()) continue;
    consider(read->valid_from);
    if (read->valid_until) consider(*read->valid_until + Picoseconds{1});
  }
  return next;
}

}  // namespace lcdsim
