#pragma once
#include <array>
#include <optional>

#include "journal.h"

namespace lcdsim {

inline constexpr std::uint8_t kAllLines = 0xFF;
inline constexpr std::uint8_t kHighNibble = 0xF0;
inline constexpr std::uint8_t kLowNibble = 0x0F;

/// RS and R/W have pull-ups.
[[nodiscard]] constexpr Access access_on(const Pins& pins) {
  const auto reads_high = [](Level level) {
    return level == Level::High || level == Level::Floating;
  };
  return to_access(reads_high(pins.rs), reads_high(pins.rw));
}

/// Measures the six intervals of every pulse against the AC limits. Within one instant the caller
/// gives falls, then changes, then rises, which makes a change on an edge measure 0.
class BusChecker {
 public:
  BusChecker(const ModuleProfile& profile, const ModuleOptions& options, Journal& journal);

  void start(const Pins& pins);
  /// `lines` are the data lines that the controller latches.
  Pulse& fall(Picoseconds time, std::size_t controller, const Pins& before, std::uint8_t lines);
  void change(Picoseconds time, const Pins& pins);
  const Pulse& rise(Picoseconds time, std::size_t controller, const Pins& pins);

  /// Stops measuring the holds of the last pulse and hands it over. Only a later pulse, whose holds
  /// end at the same changes, or the end of the run makes that safe.
  std::optional<Pulse> close(std::size_t controller);

  /// The pulse that has not ended yet.
  [[nodiscard]] const std::optional<Pulse>& high(std::size_t controller) const {
    return lanes_[controller].high;
  }

  void measure_edge(Rule rule, Picoseconds time, Picoseconds duration, Picoseconds uncertainty);
  [[nodiscard]] const Margins& margins() const { return margins_; }

 private:
  struct Lane {
    std::optional<Pulse> high;
    std::optional<Picoseconds> control_changed;  ///< First, during `high`.
    std::optional<Picoseconds> control_lagged;   ///< Or so soon that it may have moved with E.
    std::optional<Picoseconds> last_rise;
    std::optional<Pulse> ended;
    std::uint8_t held_lines = 0;  ///< Those of `ended` whose hold is still running.
  };

  Pulse& open(Picoseconds time, std::size_t controller, const Pins& pins);
  [[nodiscard]] Pins with_unset_lines_low(Pins pins);
  void judge_lag(Lane& lane, Pulse& pulse, Picoseconds changed);
  void measure(Rule rule, Pulse& pulse, Picoseconds time, Picoseconds interval);

  const ModuleOptions& options_;
  Journal& journal_;
  Picoseconds uncertainty_;
  bool enable_only_;
  Margins margins_;
  std::array<Lane, kMaxControllers> lanes_;
  Pins last_;
  // Lines that have been unknown from the start.
  bool rs_unset_ = true;
  bool rw_unset_ = true;
  std::uint8_t db_unset_ = kAllLines;
  std::optional<Picoseconds> control_changed_;
  std::optional<Picoseconds> high_nibble_changed_;
  std::optional<Picoseconds> any_line_changed_;
};

}  // namespace lcdsim
