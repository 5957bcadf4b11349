#include "sim/capture/table/table_reader.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/capture/table/even_times.h"
#include "sim/capture/table/i2c_export.h"
#include "sim/capture/table/row_clock.h"
#include "sim/support/text.h"

namespace lcdsim::capture {
namespace {

constexpr std::size_t kHeadBytes = 1 << 18;
constexpr std::size_t kHeadingBytes = 1 << 14;

TableHead head_of(Stream& text) {
  std::string_view top = text.peek(kHeadBytes);
  if (top.size() >= kHeadBytes) top = top.substr(0, top.rfind('\n') + 1);
  if (top.empty()) throw Error({text.name(), 1}, "this line is longer than the limit of 256 KiB");
  return read_table_head(top, text.name());
}

class TableReader : public Reader {
 public:
  explicit TableReader(Stream text) : text_(std::move(text)) {
    const TableHead head = head_of(text_);
    const TableKind& kind = find_table_kind(head.summary());
    facts_.format = kind.format;
    axis_ = find_time_axis(head, kind, facts_);
    columns_ = find_columns(head, kind, axis_, facts_);
    rows_.emplace(text_, head);
  }

  void read(const std::vector<SignalBit>& probes, Trace& trace) override {
    const bool analog = std::any_of(probes.begin(), probes.end(), [&](const SignalBit& probe) {
      return facts_.analog.count(probe.signal) > 0;
    });
    Rows& row = rows_.value();
    RowClock clock(axis_);
    try {
      while (row.next()) {
        check_length(row);
        const bool new_window = axis_.window_cell && row.cell(*axis_.window_cell) == "0";
        if (new_window) trace.put_gap(clock.now());
        clock.advance(row);
        if (analog) {
          put_volts(row, probes, clock.now(), trace);
        } else {
          put_levels(row, probes, clock.now(), trace);
        }
      }
    } catch (const RowCutOff&) {
      facts_.cut = row.place();
    }
    if (text_.cut_short()) facts_.cut = row.place();
    trace.finish(clock.now());
    if (!facts_.sample_period) facts_.grid = analog ? clock.longest_step() : clock.grid();
    if (analog && !facts_.sample_period && axis_.in_picoseconds) {
      if (const auto period = restore_even_times(trace, clock.resolution())) facts_.grid = period;
    }
    settle_widths(probes);
  }

 private:
  void check_length(const Rows& row) const {
    // An oscilloscope leaves a cell empty where it has no sample, and a decoder where it has no
    // word.
    const bool may_be_short = !facts_.analog.empty() && !row.unterminated();
    const std::size_t fewest =
        may_be_short || columns_.signals.empty() ? 0 : columns_.signals.back().cell + 1;
    if (row.cells() >= fewest && row.cells() <= columns_.cells) return;
    row.refuse(fmt::format("this row has {}, where the table has {}", count_of(row.cells(), "cell"),
                           columns_.cells));
  }

  [[nodiscard]] Level level_at(const Rows& row, const SignalBit& probe) {
    Column& column = columns_.signals[probe.signal];
    const SignalInfo& signal = facts_.signals[probe.signal];
    const std::string_view cell = row.cell(column.cell);
    const std::optional<Level> level = read_bit(cell, column.radix, signal.width(), probe.offset);
    if (column.may_hold_words && parse_decimal(cell)) column.may_hold_words = false;
    if (level || column.may_hold_words) return level.value_or(Level::Unknown);
    row.refuse(fmt::format("{} is not a value of {}, which has {}{}", quote(cell),
                           quote(signal.path()), count_of(signal.width(), "bit"),
                           signal.width() == 1 ? "" : "; export it bit by bit, or as 0x..."));
  }

  void put_levels(const Rows& row, const std::vector<SignalBit>& probes, Ticks time, Trace& trace) {
    Levels levels;
    for (std::size_t i = 0; i < probes.size(); ++i) levels.set(i, level_at(row, probes[i]));
    ever_high_ |= levels.high;
    // A row of nothing but X means that there was no sample.
    if (levels.unknown == (1ULL << probes.size()) - 1) {
      trace.put_gap(time);
    } else {
      trace.put(time, levels);
    }
  }

  void put_volts(const Rows& row, const std::vector<SignalBit>& probes, Ticks time, Trace& trace) {
    volts_.clear();
    for (const SignalBit& probe : probes) {
      const Column& column = columns_.signals[probe.signal];
      const std::string_view cell = row.cell(column.cell);
      if (cell.empty()) {
        unsampled_ = unsampled_ ? unsampled_ : row.place();
        return;
      }
      if (column.volts_each == 0) {
        volts_.push_back(level_at(row, probe) == Level::High ? 1 : 0);
        continue;
      }
      const std::optional<Decimal> number = parse_decimal(cell);
      const long double volts = number ? number->scaled(0) * column.volts_each : 1e9L;
      if (std::abs(volts) > 1e4L) row.refuse(quote(cell) + " is not a voltage");
      volts_.push_back(static_cast<float>(volts));
    }
    if (unsampled_ && trace.has_volts()) throw Error(*unsampled_, "this row lacks a voltage");
    unsampled_.reset();
    trace.put_volts(time, volts_);
  }

  void settle_widths(const std::vector<SignalBit>& probes) {
    std::set<std::size_t> wide;
    for (std::size_t i = 0; i < probes.size(); ++i) {
      if (probes[i].offset >= 4 && (ever_high_ >> i & 1) != 0) wide.insert(probes[i].signal);
    }
    for (const SignalBit& probe : probes) {
      if (columns_.signals[probe.signal].unsized && wide.count(probe.signal) == 0) {
        facts_.signals[probe.signal].left = 3;
      }
    }
  }

  Stream text_;
  TimeAxis axis_;
  Columns columns_;
  std::optional<Rows> rows_;
  std::vector<float> volts_;
  std::optional<Place> unsampled_;  ///< Empty cells may pad the ends of a capture, not its middle.
  std::uint32_t ever_high_ = 0;
};

}  // namespace

std::unique_ptr<Reader> open_table(Stream text) {
  if (is_i2c_export(text.peek(kHeadingBytes).substr(0, kHeadingBytes)))
    return open_i2c_export(std::move(text));
  return std::make_unique<TableReader>(std::move(text));
}

}  // namespace lcdsim::capture
