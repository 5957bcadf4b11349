#pragma once
#include "sim/capture/io/reader.h"
#include "sim/pins/pin_map.h"

namespace lcdsim::capture {

/// The bits to read so that a map can be proposed: an analyser's channels, or none.
[[nodiscard]] std::vector<SignalBit> channels_of(const FileFacts& facts);

/// The pin map under which the traffic on `channels` reads most like instructions and text.
/// Unset if it does not under any.
[[nodiscard]] std::optional<PinMap> propose_pins(const Trace& trace,
                                                 const std::vector<SignalBit>& channels);

}  // namespace lcdsim::capture
