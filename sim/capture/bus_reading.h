#pragma once
#include "sim/capture/io/reader.h"
#include "sim/capture/recording_request.h"
#include "sim/capture/timeline.h"

namespace lcdsim::capture {

/// A file read to its end, for the pins of its LCD bus.
struct BusReading {
  FileFacts facts;
  PinMap map;
  Timeline timeline;      ///< Not yet scaled. Of a serial bus: the clock as E, the data as RS, the
                          ///< latch as R/W.
  std::string refusal{};  ///< What to say if a serial bus turns out to lead to no display.
};

/// Where names show no bus, the Error proposes one from the channels' behaviour if it can.
[[nodiscard]] BusReading read_bus(const RecordingRequest& request);

}  // namespace lcdsim::capture
