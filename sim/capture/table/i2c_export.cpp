#include "sim/capture/table/i2c_export.h"

#include <algorithm>
#include <cmath>

#include "sim/capture/io/time_grid.h"
#include "sim/capture/table/i2c_lines.h"
#include "sim/capture/table/rows.h"
#include "sim/judge/adapters/adapter_choice.h"
#include "sim/support/text.h"

namespace lcdsim::capture {
namespace {

constexpr std::size_t kExportBytesSurveyed = 1 << 18;
/// Between the edges of one rebuilt byte.
constexpr Ticks kEdgeStep = 1.0L / 1024;
constexpr Ticks kLatestTick = 0x1p52L;
/// Where there are no times, bytes come slowly enough for any wait of any module.
constexpr long double kUntimedTick = 20e9L;
/// No slower analyser could have decoded the bus, however sparse the export's times are.
constexpr Picoseconds kCoarsestPeriod = std::chrono::nanoseconds{2500};

/// Writes bytes as levels of SDA and SCL.
class I2cRebuilder {
 public:
  I2cRebuilder(const std::vector<SignalBit>& probes, Trace& trace)
      : probes_(probes), trace_(trace) {}

  void byte(Ticks time, int value, bool after_start) {
    flush();
    if (!now_) {
      now_ = time;
      put(true, true);
    }
    now_ = std::max(*now_, time);
    if (after_start) {
      put(true, false);
      put(true, true);
      put(false, true);
    }
    for (int bit = 7; bit >= 0; --bit) clock((value >> bit & 1) != 0);
    acknowledged_ = true;
  }
  void refuse() {
    if (acknowledged_) acknowledged_ = false;
  }
  void finish() {
    flush();
    trace_.finish(now_.value_or(0));
  }

 private:
  void flush() {
    if (acknowledged_) clock(!*acknowledged_);
    acknowledged_.reset();
  }
  void clock(bool sda) {
    put(sda, false);
    put(sda, true);
  }
  void put(bool sda, bool scl) {
    Levels levels;
    for (std::size_t i = 0; i < probes_.size(); ++i)
      levels.set(i, to_level(probes_[i].signal == 0 ? sda : scl));
    const Ticks time = now_.value_or(0);
    trace_.put(time, levels);
    now_ = time + kEdgeStep;
  }

  const std::vector<SignalBit>& probes_;
  Trace& trace_;
  std::optional<Ticks> now_;
  std::optional<bool> acknowledged_;  ///< Of the last byte, until the next record has had its say.
};

class I2cExportReader : public Reader {
 public:
  explicit I2cExportReader(Stream text) : text_(std::move(text)) {
    const std::string_view top = text_.peek(kExportBytesSurveyed).substr(0, kExportBytesSurveyed);
    dialect_ = find_i2c_dialect(top);
    facts_.format = dialect_->format;
    facts_.signals = {{{}, "SDA", 0, 0, 0}, {{}, "SCL", 0, 0, 1}};
    facts_.timing = Timing::Sampled;
    facts_.decoded = true;
    survey(top);
  }

  void read(const std::vector<SignalBit>& probes, Trace& trace) override {
    Lines lines(text_);
    I2cRebuilder bus(probes, trace);
    std::vector<I2cRecord> records;
    while (const std::optional<std::string_view> line = lines.next()) {
      records.clear();
      try {
        if (lines.number() > dialect_->head_lines) dialect_->read(*line, records);
        for (const I2cRecord& record : records) rebuild(record, bus);
      } catch (const BadI2cLine& bad) {
        if (!lines.unterminated()) throw Error(lines.place(), bad.message);
        facts_.cut = lines.place();
      }
    }
    if (text_.cut_short()) facts_.cut = lines.place();
    if (!addressed_) {
      throw Error({text_.name()},
                  "this export has no address. Export all of the decoder's Address/Data row");
    }
    bus.finish();
    facts_.grid = std::min(grid_.period(std::chrono::nanoseconds{1}).value_or(kCoarsestPeriod),
                           kCoarsestPeriod);
  }

 private:
  /// Learns from the first lines how times and addresses are written.
  void survey(std::string_view top) {
    const std::unique_ptr<I2cDialect> dialect = find_i2c_dialect(top);
    const std::vector<std::string> lines = split(top, '\n');
    std::vector<I2cRecord> records;
    try {
      for (std::size_t line = dialect->head_lines; line < lines.size(); ++line)
        dialect->read(lines[line], records);
    } catch (const BadI2cLine&) {
      records.push_back({I2cRecord::Kind::Refusal, {}});  // `read` will say where.
    }
    facts_.untimed = std::none_of(records.begin(), records.end(),
                                  [](const I2cRecord& record) { return record.time; });
    if (facts_.untimed || !dialect->counts_samples)
      facts_.tick = facts_.untimed ? kUntimedTick : 1000;
    facts_.why_no_tick = "it counts samples and states no rate";
    in_nanoseconds_ = !facts_.untimed && !dialect->counts_samples;

    // Logic 1 shows an address with its read bit, and sigrok can. Then 0x27 appears as 0x4E.
    bool possible = true;
    for (const I2cRecord& record : records) {
      if (record.kind != I2cRecord::Kind::Address) continue;
      const bool as_it_stands = AdapterChoice{}.could_be_at(record.value);
      possible = possible && !as_it_stands && (record.value % 2 == 1) == record.read;
      with_read_bit_ |= record.value > 0x7F || AdapterChoice{}.could_be_at(record.value / 2);
    }
    with_read_bit_ = with_read_bit_ && possible;
  }

  void rebuild(const I2cRecord& record, I2cRebuilder& bus) {
    if (record.kind == I2cRecord::Kind::Refusal) return bus.refuse();
    if (!record.time && !facts_.untimed) throw BadI2cLine{"this line lacks a time"};
    Ticks time = facts_.untimed ? last_.value_or(0) + 1 : record.time.value_or(0);
    if (!last_ && std::abs(time) > kLatestTick) origin_ = time;  // Seconds since 1970.
    time -= origin_;
    if (!(std::abs(time) < kLatestTick)) throw BadI2cLine{"this time is out of range"};
    if (time < last_.value_or(time)) throw BadI2cLine{"time runs backwards"};
    last_ = time;
    if (in_nanoseconds_) grid_.add(Picoseconds{std::llrint(time * 1000)});

    const bool is_address = record.kind == I2cRecord::Kind::Address;
    if (is_address && record.value > 0x7F && !with_read_bit_) {
      throw BadI2cLine{hex_text(record.value) + " is not an address of 7 bits"};
    }
    addressed_ |= is_address;
    const int first_byte =
        (with_read_bit_ ? record.value & ~1 : record.value << 1) | (record.read ? 1 : 0);
    bus.byte(time, is_address ? first_byte : record.value, is_address);
  }

  Stream text_;
  std::unique_ptr<I2cDialect> dialect_;
  bool in_nanoseconds_ = false;
  bool with_read_bit_ = false;
  bool addressed_ = false;
  Ticks origin_ = 0;
  std::optional<Ticks> last_;
  TimeGrid grid_;
};

}  // namespace

bool is_i2c_export(std::string_view top) {
  return find_i2c_dialect(top) != nullptr;
}

std::unique_ptr<Reader> open_i2c_export(Stream text) {
  return std::make_unique<I2cExportReader>(std::move(text));
}

}  // namespace lcdsim::capture
