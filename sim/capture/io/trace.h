#pragma once
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "lcdsim/pins.h"
#include "sim/support/spool.h"

namespace lcdsim::capture {

/// A time in the file's own unit. Holds every 64-bit integer exactly, and fractions too.
using Ticks = long double;

inline constexpr std::size_t kMaxProbes = 32;

/// The signal bits that a reader was asked for, one a bit. In none of the masks is low.
struct Levels {
  std::uint32_t high = 0;
  std::uint32_t unknown = 0;
  std::uint32_t floating = 0;

  [[nodiscard]] static constexpr Levels all_unknown() { return {0, ~0U, 0}; }
  [[nodiscard]] Level at(std::size_t probe) const {
    if ((unknown >> probe & 1) != 0) return Level::Unknown;
    return (floating >> probe & 1) != 0 ? Level::Floating : to_level((high >> probe & 1) != 0);
  }
  void set(std::size_t probe, Level level) {
    const std::uint32_t bit = 1U << probe;
    high = (high & ~bit) | (level == Level::High ? bit : 0);
    unknown = (unknown & ~bit) | (level == Level::Unknown ? bit : 0);
    floating = (floating & ~bit) | (level == Level::Floating ? bit : 0);
  }
  friend bool operator==(const Levels& a, const Levels& b) {
    return a.high == b.high && a.unknown == b.unknown && a.floating == b.floating;
  }
};

/// What a reader found on its probes: either changes of level, or an oscilloscope's samples.
class Trace {
 public:
  struct Entry {
    Ticks time = 0;
    Levels levels;
    std::vector<float> volts;  ///< By probe.
    bool gap = false;          ///< Nothing is known from here to the next entry.
  };

  class Cursor {
   public:
    explicit Cursor(const Trace& trace) : bytes_(trace.spool_) {}
    /// Null at the end. The entry lasts until the next call.
    const Entry* next();

   private:
    Spool::Cursor bytes_;
    Entry entry_;
  };

  explicit Trace(std::string source) : source_(std::move(source)) {}

  // Times never fall.
  /// Only the last call for one time counts.
  void put(Ticks time, const Levels& levels) {
    if (pending_ && time != pending_time_) flush();
    pending_ = levels;
    pending_time_ = time;
  }
  void put_volts(Ticks time, const std::vector<float>& volts);
  void put_gap(Ticks time);
  void finish(Ticks time);

  [[nodiscard]] const std::string& source() const { return source_; }
  [[nodiscard]] Ticks end() const { return end_; }
  [[nodiscard]] bool has_volts() const { return has_volts_; }
  [[nodiscard]] bool has_gaps() const { return has_gaps_; }

 private:
  void flush();
  void begin_entry(std::uint8_t kind, Ticks time);

  std::string source_;
  Spool spool_;
  std::optional<Levels> pending_;
  Ticks pending_time_ = 0;
  std::optional<Levels> written_;
  Ticks end_ = 0;
  std::uint64_t entries_ = 0;
  bool has_volts_ = false;
  bool has_gaps_ = false;
};

}  // namespace lcdsim::capture
