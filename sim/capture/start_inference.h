#pragma once
#include <string>
#include <vector>

#include "lcdsim/module_options.h"
#include "sim/capture/recording_request.h"

namespace lcdsim::capture {

struct InferredStart {
  std::optional<MidStream> mid_stream;  ///< Unset: the traffic starts from power-on.
  bool phase_in_doubt = false;          ///< Both pairings of the nibbles fit equally well.
};

/// Works out how a recording begins from its first pulses. `choice` stands.
[[nodiscard]] InferredStart infer_start(const std::vector<Pulse>& pulses,
                                        const StartChoice& choice);

/// For the report.
[[nodiscard]] std::string describe_start(const MidStream& state);

}  // namespace lcdsim::capture
