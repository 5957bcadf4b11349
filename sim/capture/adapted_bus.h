#pragma once
#include "sim/capture/bus_reading.h"
#include "sim/capture/time_base.h"
#include "sim/judge/adapters/adapter.h"
#include "sim/judge/bench.h"

namespace lcdsim::capture {

/// A recording of a backpack's serial lines, played through an adapter.
class AdaptedBus {
 public:
  /// Replaces the serial lines of `bus`, whose time base is settled, with the module's pins.
  /// Error if they lead to no display.
  AdaptedBus(BusReading& bus, TimeBase& time_base, const RecordingRequest& request);

  /// Gives a bench what was seen on the serial side.
  void report(Bench& bench) const;

 private:
  std::optional<Trace> pins_;  ///< While they are being made.
  std::optional<Adapter> adapter_;
  AdapterReport of_file_;
};

}  // namespace lcdsim::capture
