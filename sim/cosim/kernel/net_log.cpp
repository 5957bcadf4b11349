#include "sim/cosim/kernel/net_log.h"

#include <algorithm>
#include <cstring>

namespace lcdsim {
namespace {

/// About 50 MB.
constexpr std::size_t kMostLogEntries = 1'000'000;

}  // namespace

NetLogger::NetLogger(const NetWatch& watch, RunningDesign& design)
    : watch_(watch), design_(design) {
  for (const NetWatch::Net& net : watch.held) {
    const std::uint8_t* const bytes = design.bytes_of(net.id);
    if (bytes == nullptr) continue;
    auto& parts = log_.nets[net.id];
    parts.resize((net.width + 63) / 64);
    for (int lsb = 0; lsb < net.width; lsb += 64) {
      parts_.push_back({bytes + lsb / 8, std::min(net.width - lsb, 64), 0, &parts[lsb / 64]});
    }
  }
}

void NetLogger::note_input(Picoseconds now, SignalBit bit, bool high) {
  auto& parts = log_.nets[watch_.inputs.at(bit.signal)];
  parts.resize(std::max<std::size_t>(parts.size(), bit.offset / 64 + 1));
  std::vector<Progression>& changes = parts[bit.offset / 64];
  const std::uint64_t old = changes.empty() ? 0 : changes.back().value;
  const std::uint64_t mask = std::uint64_t{1} << bit.offset % 64;
  const std::uint64_t value = high ? old | mask : old & ~mask;
  if (changes.empty() || value != old) changes.push_back({now, now, value});
}

void NetLogger::add(std::vector<Progression>& changes, Picoseconds time, std::uint64_t value,
                    std::uint64_t step) {
  Progression& last = changes.back();
  // Edges are cut down to whole picoseconds, so an even pace wavers by one.
  const auto keeps_pace = [&] {
    const Picoseconds pace = (last.last - last.first) / static_cast<std::int64_t>(last.count - 1);
    return std::chrono::abs(time - last.last - pace) <= Picoseconds{1};
  };
  if (last.opens_period || (last.count > 1 && (step != last.step || !keeps_pace()))) {
    changes.push_back({time, time, value});
    ++entries_;
    return;
  }
  last.step = step;
  last.last = time;
  ++last.count;
}

void NetLogger::sample(Picoseconds time, bool opens_period) {
  for (Part& part : parts_) {
    std::uint64_t value = 0;
    std::memcpy(&value, part.bytes, (part.width + 7) / 8);
    if (opens_period) {
      part.changes->push_back({time, time, value, 0, 1, true});
    } else if (value != part.value) {
      add(*part.changes, time, value, (value - part.value) & low_bits(part.width));
    }
    part.value = value;
  }
}

Picoseconds NetLogger::advance(Picoseconds now, Picoseconds until,
                               std::optional<SignalBit> watched) {
  const std::vector<Period>& periods = watch_.periods;
  for (; period_ < periods.size() && now > periods[period_].to; ++period_) open_ = false;
  if (period_ == periods.size()) return design_.advance(until, watched);
  if (now < periods[period_].from) {
    return design_.advance(std::min(until, periods[period_].from), watched);
  }
  const Pins pins = design_.pins();
  const bool level = watched && design_.peek(*watched);
  design_.advance(now, watched);
  sample(now, !std::exchange(open_, true));
  if (design_.pins() != pins || (watched && design_.peek(*watched) != level)) return now;
  const std::vector<ClockWave> clocks = design_.clocks();
  while (now < until && now <= periods[period_].to) {
    Picoseconds edge = until;
    for (const ClockWave& clock : clocks) {
      edge = std::min(edge, clock.edge(clock.edges_before(now) + 1));
    }
    const Picoseconds past = std::min(until, edge + Picoseconds{1});
    now = design_.advance(past, watched);
    sample(std::min(now, edge), false);
    if (entries_ > kMostLogEntries) throw Error("the design is too busy to follow");
    if (now < past) break;
  }
  return now;
}

}  // namespace lcdsim
