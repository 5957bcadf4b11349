#pragma once
#include <memory>
#include <optional>
#include <vector>

#include "lcdsim/module_options.h"
#include "lcdsim/observer.h"
#include "lcdsim/profile.h"
#include "lcdsim/screen.h"

namespace lcdsim {

struct Activity {
  std::uint64_t pulses = 0;
  std::uint64_t writes = 0;  ///< Whole bytes, dropped ones included.
  std::uint64_t reads = 0;
  std::uint64_t dropped = 0;
  std::uint64_t waits_checked = 0;  ///< Accesses judged against a busy time or a poll.
};

/// An LCD module at its connector: bus checker, one or two controllers, and the glass.
/// It has no clock: tell it when a pin changes. Time must not run backwards.
class Module {
 public:
  explicit Module(ModuleProfile profile, const ModuleOptions& options = {});
  Module(Module&&) noexcept;
  Module& operator=(Module&&) noexcept;
  ~Module();

  /// `observer` must outlive the module.
  void observe(Observer& observer);

  /// The inputs are `pins` from `time` on. Only the last call for one instant counts.
  /// Throws std::invalid_argument if `time` is earlier than that of the last call.
  void apply(Picoseconds time, const Pins& pins);

  /// Declares that nothing more changes before `time`, so that all earlier changes take effect.
  void advance(Picoseconds time);

  /// What the module drives at `time`: read data inside the valid window, both ends included.
  [[nodiscard]] DataBus drive(Picoseconds time);

  /// The first instant after `time` at which `drive` may differ if the inputs stay as they are.
  [[nodiscard]] std::optional<Picoseconds> next_drive_change(Picoseconds time);

  /// Judges an edge of E that was timed elsewhere. `rule` is RiseTime or FallTime.
  void measure_edge(Rule rule, Picoseconds time, Picoseconds duration, Picoseconds uncertainty);

  /// Ends the run. Call it once, before the last look at the findings.
  void finish(Picoseconds time);

  /// Fail on any error, and Inconclusive if one is undecided or `finish` was not called.
  [[nodiscard]] Verdict verdict() const;
  [[nodiscard]] const std::vector<Finding>& findings() const;
  [[nodiscard]] const Margins& margins() const;
  [[nodiscard]] const Activity& activity() const;
  [[nodiscard]] Screen screen() const;
  /// The screen had no write been dropped.
  [[nodiscard]] Screen intended_screen() const;
  [[nodiscard]] const Controllers& controllers() const;
  [[nodiscard]] const ModuleProfile& profile() const;
  [[nodiscard]] const ModuleOptions& options() const;

 private:
  class Core;
  std::unique_ptr<Core> core_;
};

}  // namespace lcdsim
