#pragma once
#include <string>
#include <vector>

#include "lcdsim/module_options.h"
#include "sim/capture/recording_request.h"
#include "sim/support/setup_note.h"

namespace lcdsim::capture {

struct InferredStart {
  std::optional<MidStream> mid_stream;  ///< Unset: the traffic starts from power-on.
  bool phase_in_doubt = false;          ///< Both pairings of the nibbles fit equally well.
  bool power_on_assumed = false;        ///< The traffic lacks the wake-up that would prove it.
};

/// Works out how a recording begins from its first levels and pulses. `choice` stands.
[[nodiscard]] InferredStart infer_start(const Pins& first, const std::vector<Pulse>& pulses,
                                        const StartChoice& choice);

/// For the report.
[[nodiscard]] SetupNote describe_start(const MidStream& state);

}  // namespace lcdsim::capture
