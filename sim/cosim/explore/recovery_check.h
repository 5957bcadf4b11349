#pragma once
#include "sim/cosim/explore/baseline.h"

namespace lcdsim {

/// Judges whether the screen recovers from a reset that left the module powered.
class RecoveryCheck : private Observer {
 public:
  /// The reset ends at `time`. `undisturbed` says that no other input moves in this run.
  RecoveryCheck(const Baseline& baseline, const BenchSettings& settings, Picoseconds time,
                const Pins& pins, bool undisturbed);

  void apply(Picoseconds time, const Pins& pins) { fresh_.apply(time, pins); }
  /// Call it after each write to the module that went through the reset.
  void note_write(const Module& warm);

  /// The screen that `warm` should show at `time`, if it does not.
  [[nodiscard]] std::optional<Screen> screen_missed(const Module& warm, Picoseconds time);

 private:
  void on_transfer(const Transfer& transfer, const ControllerState& state) override;

  const Baseline& baseline_;
  bool undisturbed_;
  Module fresh_;  ///< Switched on as the reset ends, so it shows what the design means to.
  std::vector<std::uint8_t> opening_;
  bool was_steady_again_ = false;
};

/// The first row, from 0, that looks different. Rows that are off look blank.
[[nodiscard]] std::optional<int> first_other_row(const Screen& a, const Screen& b);
/// As an expectation would give it: other codes than plain ASCII are \xNN.
[[nodiscard]] std::string visible_row(const Screen& screen, int row);

}  // namespace lcdsim
