#pragma once
#include "sim/capture/io/reader.h"
#include "sim/capture/recording_request.h"
#include "sim/capture/timeline.h"

namespace lcdsim::capture {

/// A file read to its end, for the pins of its LCD bus.
struct BusReading {
  FileFacts facts;
  PinMap map;
  Timeline timeline;  ///< Not yet scaled.
};

/// Where names show no bus, the Error proposes one from the channels' behaviour if it can.
[[nodiscard]] BusReading read_bus(const RecordingRequest& request);

}  // namespace lcdsim::capture
