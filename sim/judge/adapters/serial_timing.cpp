#include "sim/judge/adapters/serial_timing.h"

#include <cmath>
#include <utility>

#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim {
namespace {

/// In picoseconds, by SerialSpan. Zero where the sheet has no such limit.
constexpr std::array<std::array<std::int64_t, kSerialSpans>, 4> kSerialLimits{{
    // PCF8574 (NXP, rev. 5).
    {10'000'000, 4'700'000, 4'000'000, 250'000, 4'700'000, 4'000'000, 4'700'000, 4'000'000},
    // MCP23008 (DS21919E, table 2-2), from 2.7 V and from 4.5 V.
    {2'500'000, 1'300'000, 600'000, 100'000, 1'300'000, 600'000, 600'000, 600'000},
    {588'235, 320'000, 120'000, 10'000, 0, 160'000, 160'000, 160'000},
    // SN74HC595 (SCLS041J) at 4.5 V and up to 85 C. A lower supply only needs more.
    {40'000, 20'000, 20'000, 25'000, 0, 0, 0, 0, 19'000, 20'000},
}};

std::size_t sheet_of(Chip chip, double volts) {
  if (chip == Chip::Hc595) return 3;
  if (chip == Chip::Mcp23008) return volts < 4.5 ? 1 : 2;
  return 0;
}

/// As the sheets write them.
std::string symbol_of(std::size_t span, Chip chip) {
  static constexpr std::array<std::string_view, kSerialSpans> kI2c{
      "fSCL", "tLOW", "tHIGH", "tSU;DAT", "tBUF", "tHD;STA", "tSU;STA", "tSU;STO"};
  static constexpr std::array<std::string_view, kSerialSpans> kShift{
      "fclock", "tw(SCK)", "tw(SCK)", "tsu(SER)", "", "", "", "", "tsu(LATCH)", "tw(LATCH)"};
  return std::string((chip == Chip::Hc595 ? kShift : kI2c).at(span));
}

std::string rate_of(Picoseconds period) {
  const double hertz = 1e12 / static_cast<double>(std::max<std::int64_t>(period.count(), 1));
  const double unit = std::pow(10.0, std::floor(std::log10(hertz)) - 2);
  return format_frequency({std::round(hertz / unit) * unit});
}

}  // namespace

void SerialTiming::take(const SerialInterval& interval) {
  const auto span = static_cast<std::size_t>(interval.span);
  const Picoseconds longest = interval.length + interval.uncertainty;
  // A host at its nominal rate lies on the limits, by a clock that is not the analyser's.
  const int parts = interval.uncertainty > Picoseconds{} ? 100 : 1000;
  for (std::size_t sheet = 0; sheet < kSheets; ++sheet) {
    const Picoseconds limit{kSerialLimits[sheet][span]};
    Breach& breach = breaches_[sheet][span];
    if (longest >= limit - limit / parts) {
      breach.in_doubt |= interval.uncertainty > Picoseconds{} && limit > Picoseconds{} &&
                         interval.length - interval.uncertainty < limit;
      continue;
    }
    breach.occurrences.add(interval.end);
    if (!breach.worst || longest < breach.worst->length + breach.worst->uncertainty) {
      breach.worst = interval;
    }
  }
}

void SerialTiming::report(Chip chip, double volts, AdapterReport& report) const {
  const std::size_t sheet = sheet_of(chip, volts);
  std::vector<std::string> doubts;
  for (std::size_t span = 0; span < kSerialSpans; ++span) {
    const auto& [occurrences, worst, in_doubt] = breaches_[sheet][span];
    const Picoseconds limit{kSerialLimits[sheet][span]};
    const bool period = span == static_cast<std::size_t>(SerialSpan::Period);
    const std::string symbol = symbol_of(span, chip);
    if (!worst && in_doubt && !period && (doubts.empty() || doubts.back() != symbol)) {
      doubts.push_back(symbol);
    }
    if (!worst) continue;
    Finding& finding = report.findings.emplace_back(
        period ? occurrences.finding(Cause::SerialClockFast,
                                     {chip == Chip::Hc595 ? "SCK" : "SCL", rate_of(worst->length),
                                      title_of(chip), rate_of(limit)})
               : occurrences.finding(Cause::SerialIntervalShort, {symbol, title_of(chip)}));
    finding.at = worst->end;
    finding.measured = worst->length;
    finding.required = limit;
    finding.uncertainty = worst->uncertainty;
    if (period) return;  // The other intervals shrink with the clock.
  }
  if (!doubts.empty()) report.notes.push_back({Setup::SerialLimitsInDoubt, {join(doubts, ", ")}});
}

void I2cMeter::take(Picoseconds time, bool sda, I2cDecoder::Event event,
                    std::vector<SerialInterval>& intervals) {
  using Event = I2cDecoder::Event;
  const auto measure = [&](SerialSpan span, Instant from) {
    if (!from || decoded_) return;
    intervals.push_back({span, time, time - *from, sample_period_});
    const bool clock = span == SerialSpan::ClockLow || span == SerialSpan::ClockHigh;
    misses_pulses_ |= clock && 2 * (time - *from) < 3 * sample_period_;
  };
  if (std::exchange(sda_, sda) != sda) sda_moved_ = time;
  switch (event) {
    case Event::None: break;
    case Event::Start:
      measure(SerialSpan::BusFree, std::exchange(stopped_, std::nullopt));
      measure(SerialSpan::StartSetup, std::exchange(rose_, std::nullopt));
      started_ = time;
      acknowledged_.reset();
      break;
    case Event::Stop:
      measure(SerialSpan::StopSetup, std::exchange(rose_, std::nullopt));
      if (acknowledged_) stopped_ = time;  // Lines that rise out of reset end no transfer.
      break;
    case Event::ClockFell:
      measure(SerialSpan::StartHold, std::exchange(started_, std::nullopt));
      measure(SerialSpan::ClockHigh, rose_);
      fell_ = time;
      break;
    case Event::Byte:
      // Over nine clocks the rate shows finely, and even in a decoder's export. There an address
      // may have no time of its own.
      if (acknowledged_ && time - *acknowledged_ > std::chrono::nanoseconds{1}) {
        intervals.push_back(
            {SerialSpan::Period, time, (time - *acknowledged_) / 9, sample_period_ / 9});
      }
      acknowledged_ = time;
      [[fallthrough]];
    case Event::Bit:
      measure(SerialSpan::Period, std::exchange(rose_, time));
      measure(SerialSpan::ClockLow, fell_);
      measure(SerialSpan::DataSetup, sda_moved_);
      break;
  }
}

}  // namespace lcdsim
