#pragma once
#include <array>
#include <deque>
#include <optional>
#include <utility>

#include "lcdsim/time.h"
#include "sim/pins/pin_role.h"

namespace lcdsim {

/// What lies between the master and the module.
struct Board {
  std::array<Picoseconds, kPinLines> delays{};  ///< By role, each way.
  std::optional<Picoseconds> enable_rise;
  std::optional<Picoseconds> enable_fall;
  std::optional<double> io_volts;
  /// Constraints give the level at the FPGA, and do not show a level shifter after it.
  bool io_volts_from_constraints = false;

  /// Db sets all eight data lines.
  void set_delay(PinRole role, Picoseconds delay, const Place& place);
  [[nodiscard]] bool has_delays() const { return delays != decltype(delays){}; }
  /// How much later than at the module read data is valid at the master.
  [[nodiscard]] Picoseconds return_delay() const;
};

/// Delays each line by its own time, losing no pulse however short.
class DelayLines {
 public:
  DelayLines(const Board& board, Picoseconds start);

  /// What the master drives from `time` on.
  void push(Picoseconds time, const Pins& pins);
  /// The next change at the module, if it arrives by `time`.
  std::optional<std::pair<Picoseconds, Pins>> pop(Picoseconds time);
  [[nodiscard]] std::optional<Picoseconds> next_arrival() const;

 private:
  struct Change {
    Picoseconds arrival;
    PinRole line;
    Level level;
  };

  std::array<Picoseconds, kPinLines> delays_;
  Picoseconds start_;
  std::optional<Pins> sent_;
  Pins arrived_;
  std::deque<Change> under_way_;
};

}  // namespace lcdsim
