#pragma once
#include <optional>
#include <vector>

#include "sim/capture/io/trace.h"
#include "sim/pins/pin_role.h"

namespace lcdsim::capture {

/// How many bytes two of a trace's probes carry as a well-formed I2C bus, early in the trace.
[[nodiscard]] std::size_t count_i2c_bytes(const Trace& trace, std::size_t sda, std::size_t scl);

/// The probes that behave as the data, the clock and perhaps the latch of `bus`, or of either bus.
/// Empty if none do.
[[nodiscard]] std::vector<std::size_t> find_serial_channels(const Trace& trace, std::size_t probes,
                                                            std::optional<SerialBus> bus);

}  // namespace lcdsim::capture
