#pragma once
#include "lcdsim/controller.h"
#include "lcdsim/finding.h"
#include "lcdsim/pins.h"
#include "lcdsim/transfer.h"

namespace lcdsim {

/// Hears what a Module sees. All calls but `on_transaction` come in order of time.
class Observer {
 public:
  virtual ~Observer() = default;

  /// The inputs as they settled at `time`; the first call gives the starting values.
  virtual void on_pins(Picoseconds /*time*/, const Pins& /*pins*/) {}
  /// What the module drives onto DB changed. Only in a live run.
  virtual void on_drive(Picoseconds /*time*/, DataBus /*db*/) {}
  /// E fell. The hold times are not in `pulse` yet.
  virtual void on_pulse(const Pulse& /*pulse*/) {}
  /// A byte ended at `transfer.end`. `state` is the controller afterwards.
  virtual void on_transfer(const Transfer& /*transfer*/, const ControllerState& /*state*/) {}
  /// The busy flag rose or fell.
  virtual void on_busy(Picoseconds /*time*/, std::size_t /*controller*/, bool /*busy*/) {}
  /// One occurrence of a finding, seen at `time`.
  virtual void on_finding(Picoseconds /*time*/, const Finding& /*occurrence*/) {}
  /// A byte with its hold times: at the next E fall, or when the run ends.
  virtual void on_transaction(const Transaction& /*transaction*/) {}
};

}  // namespace lcdsim
