#pragma once
#include <memory>
#include <optional>
#include <utility>

#include "sim/judge/adapters/backpack.h"

namespace lcdsim {

/// Turns serial lines into the pin changes that any other source gives. As with a Module, time
/// must not run backwards, and only the last lines of an instant count.
class Adapter {
 public:
  Adapter(const AdapterSetup& setup, AdapterLoad load);
  Adapter(const Adapter&) = delete;
  Adapter& operator=(const Adapter&) = delete;

  /// In a live run `lines` are what the master drives; in a recording they are the wires.
  void apply(Picoseconds time, const SerialLines& lines);
  /// Declares that nothing more changes before `time`.
  void advance(Picoseconds time);

  /// What the chip drives, as of the last `advance`: an acknowledge, or a bit that is read.
  [[nodiscard]] SerialLines drive() const;
  /// When to advance and ask again, if the lines stay as they are.
  [[nodiscard]] std::optional<Picoseconds> next_drive_change() const;

  /// Stops waiting for more traffic to infer from, so that the module is up to date.
  void settle() { backpack_->settle(); }
  /// Until then the module must be left at its start, since earlier changes may yet come.
  [[nodiscard]] bool started() const { return backpack_->started(); }

  /// Passes on all that is left.
  void finish();
  /// `volts` is the module's supply.
  [[nodiscard]] AdapterReport report(double volts) const { return backpack_->report(volts); }

 private:
  AdapterSetup setup_;
  AdapterLoad load_;
  std::unique_ptr<Backpack> backpack_;
  std::optional<std::pair<Picoseconds, SerialLines>> pending_;
  bool clock_was_high_ = false;
};

}  // namespace lcdsim
