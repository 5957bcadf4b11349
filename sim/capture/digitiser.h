#pragma once
#include <vector>

#include "lcdsim/finding.h"
#include "sim/pins/pin_role.h"

namespace lcdsim::capture {

/// A line's passage from one valid level to the other, or a long stay at neither.
struct Swing {
  Picoseconds leaves;
  Picoseconds arrives;
  bool rising;
  double mean_volts = 0;
};

/// Follows one line's voltage through the module's thresholds.
class LineDigitiser {
 public:
  LineDigitiser(PinRole line, double input_low, double input_high);

  void take(Picoseconds time, double volts);
  /// After the last sample.
  void finish();
  /// Finds where `enable` falls while this line lingers between the thresholds.
  void check_latches(const LineDigitiser& enable);

  [[nodiscard]] PinRole line() const { return line_; }
  [[nodiscard]] bool starts_high() const { return starts_high_; }
  [[nodiscard]] const std::vector<Swing>& swings() const { return swings_; }
  /// Of levels between the thresholds. Empty, or one with a count.
  [[nodiscard]] const std::vector<Finding>& findings() const { return findings_; }

 private:
  void turn_back(Picoseconds time);
  void add_swing(Picoseconds left, Picoseconds arrives);
  void report(Cause cause, Picoseconds time, double volts);

  PinRole line_;
  double low_;
  double high_;
  std::optional<Picoseconds> last_time_;
  double last_volts_ = 0;
  bool starts_high_ = false;
  bool is_high_ = false;
  std::optional<Picoseconds> left_;  ///< Set while it is between the thresholds.
  double farthest_ = 0;
  double volts_between_ = 0;  ///< Summed.
  std::uint64_t samples_between_ = 0;
  std::vector<Swing> swings_;
  std::vector<Finding> findings_;
};

struct LineChange {
  Picoseconds time;
  PinRole line;
  Level level;
};

/// The changes, in order of time, that give the model each interval as the datasheets draw it.
/// E changes at VIH. Another line is unknown while it swings, and that span is widened by E's own
/// edge time, because hold and RS set-up are measured from where E is at VIL.
[[nodiscard]] std::vector<LineChange> changes_of(const std::vector<LineDigitiser>& lines);

}  // namespace lcdsim::capture
