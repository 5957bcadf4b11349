#pragma once
#include <array>
#include <optional>
#include <vector>

#include "sim/judge/adapters/adapter_setup.h"
#include "sim/judge/adapters/i2c_decoder.h"

namespace lcdsim {

/// The intervals of a serial bus. Each has a minimum.
enum class SerialSpan : std::uint8_t {
  Period,
  ClockLow,
  ClockHigh,
  DataSetup,
  BusFree,
  StartHold,
  StartSetup,
  StopSetup,
  LatchSetup,
  LatchWidth,
};
inline constexpr std::size_t kSerialSpans = 10;

struct SerialInterval {
  SerialSpan span;
  Picoseconds end;
  Picoseconds length;
  Picoseconds uncertainty;
};

/// Judges intervals by every chip's sheet at once, as the chip may be known only later.
class SerialTiming {
 public:
  void take(const SerialInterval& interval);
  /// `volts` is the supply that the chip shares with the module.
  void report(Chip chip, double volts, AdapterReport& report) const;

 private:
  struct Breach {
    Occurrences occurrences;
    std::optional<SerialInterval> worst;
    bool in_doubt = false;
  };
  static constexpr std::size_t kSheets = 4;

  std::array<std::array<Breach, kSerialSpans>, kSheets> breaches_{};
};

/// Measures the intervals of an I2C bus.
class I2cMeter {
 public:
  explicit I2cMeter(const AdapterSetup& setup)
      : sample_period_(setup.sample_period), decoded_(setup.decoded) {}

  /// After each change that the decoder has taken. Appends to `intervals`.
  void take(Picoseconds time, bool sda, I2cDecoder::Event event,
            std::vector<SerialInterval>& intervals);

  /// Whether SCL was ever high or low for just one sample, so that others may have been missed.
  [[nodiscard]] bool misses_pulses() const { return misses_pulses_; }

 private:
  using Instant = std::optional<Picoseconds>;

  Picoseconds sample_period_;
  bool decoded_;
  bool sda_ = true;
  bool misses_pulses_ = false;
  Instant sda_moved_;
  Instant rose_;
  Instant fell_;
  Instant started_;
  Instant stopped_;
  Instant acknowledged_;
};

}  // namespace lcdsim
