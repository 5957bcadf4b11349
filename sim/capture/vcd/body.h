#pragma once
#include "sim/capture/vcd/header.h"

namespace lcdsim::capture {

/// Reads the value changes that follow a header. Returns the place where the file breaks off, if it
/// does.
std::optional<Place> read_vcd_body(VcdTokens& tokens, const std::vector<std::uint64_t>& keys,
                                   const std::vector<SignalInfo>& signals,
                                   const std::vector<SignalBit>& probes, Trace& trace);

/// Reads them for a listener that wants every signal.
void read_vcd_changes(VcdTokens& tokens, VcdListener& listener);

}  // namespace lcdsim::capture
