#pragma once
#include <optional>
#include <string>
#include <vector>

#include "lcdsim/time.h"
#include "sim/judge/adapters/adapter_choice.h"
#include "sim/pins/pin_role.h"

namespace lcdsim {

/// The user's word on how a recording begins. What is unset is worked out from the traffic.
struct StartChoice {
  std::optional<bool> mid_stream;
  std::optional<bool> four_bit;
  std::optional<bool> low_nibble_first;
};

struct RecordingRequest {
  std::string path;  ///< "-" is standard input.
  std::vector<PinChoice> pins{};
  std::optional<Frequency> sample_rate{};  ///< Used where the file states none.
  std::optional<Picoseconds> timescale{};  ///< Replaces that of a VCD or FST file.
  StartChoice start{};
  /// The part to judge, in the recording's own time.
  std::optional<Picoseconds> from{};
  std::optional<Picoseconds> to{};
  AdapterChoice adapter{};
};

}  // namespace lcdsim
