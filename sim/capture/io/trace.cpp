#include "sim/capture/io/trace.h"

#include <fmt/format.h>

#include "sim/support/error.h"

namespace lcdsim::capture {
namespace {

constexpr std::uint64_t kMostEntries = 250'000'000;

// An entry starts with these flags. Most are a short step in time and the high lines.
constexpr std::uint8_t kWholeTime = 1;
constexpr std::uint8_t kFourState = 2;
constexpr std::uint8_t kVoltages = 4;
constexpr std::uint8_t kGapEntry = 8;

}  // namespace

void Trace::begin_entry(std::uint8_t kind, Ticks time) {
  if (++entries_ > kMostEntries) {
    throw Error({source_}, fmt::format("the pins change more than {} times, which is the limit",
                                       kMostEntries));
  }
  const Ticks step = time - end_;
  const std::int64_t whole = step >= 0 && step < 1e18L ? static_cast<std::int64_t>(step) : 0;
  const bool short_step = end_ + static_cast<Ticks>(whole) == time;
  spool_.add_number(short_step ? kind : kind | kWholeTime);
  if (short_step) {
    spool_.add_number(whole);
  } else {
    spool_.add_value(time);
  }
  end_ = time;
}

void Trace::flush() {
  const std::optional<Levels> levels = std::exchange(pending_, std::nullopt);
  if (!levels || levels == written_) return;
  const bool four_state =
      written_ ? levels->unknown != written_->unknown || levels->floating != written_->floating
               : true;
  begin_entry(four_state ? kFourState : 0, pending_time_);
  spool_.add_number(levels->high);
  if (four_state) {
    spool_.add_number(levels->unknown);
    spool_.add_number(levels->floating);
  }
  written_ = levels;
}

void Trace::put_volts(Ticks time, const std::vector<float>& volts) {
  has_volts_ = true;
  begin_entry(kVoltages, time);
  spool_.add_number(volts.size());
  for (const float value : volts) spool_.add_value(value);
}

void Trace::put_gap(Ticks time) {
  flush();
  if (!written_) return;
  written_.reset();
  has_gaps_ = true;
  begin_entry(kGapEntry, time);
}

void Trace::finish(Ticks time) {
  flush();
  end_ = time;
}

const Trace::Entry* Trace::Cursor::next() {
  if (bytes_.at_end()) return nullptr;
  const std::uint8_t kind = bytes_.byte();
  entry_.time = (kind & kWholeTime) != 0 ? bytes_.value<Ticks>()
                                         : entry_.time + static_cast<Ticks>(bytes_.number());
  entry_.gap = (kind & kGapEntry) != 0;
  if ((kind & kVoltages) != 0) {
    entry_.volts.resize(bytes_.number());
    for (float& value : entry_.volts) value = bytes_.value<float>();
  } else if (!entry_.gap) {
    entry_.levels.high = bytes_.number();
  }
  if ((kind & kFourState) != 0) {
    entry_.levels.unknown = bytes_.number();
    entry_.levels.floating = bytes_.number();
  }
  return &entry_;
}

}  // namespace lcdsim::capture
