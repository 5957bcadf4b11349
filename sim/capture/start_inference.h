#pragma once
#include <optional>

#include "lcdsim/finding.h"
#include "lcdsim/module_options.h"
#include "sim/capture/opening.h"
#include "sim/capture/recording_request.h"
#include "sim/support/setup_note.h"

namespace lcdsim::capture {

struct InferredStart {
  std::optional<MidStream> mid_stream;  ///< Unset: the traffic starts from power-on.
  std::vector<Cause> doubts{};          ///< What the traffic leaves open, and the verdict rests on.
  bool power_on_assumed = false;        ///< The traffic lacks the wake-up that would prove it.
  /// It opens with a function set, which is taken not to be the first.
  bool repeat_assumed = false;
};

/// What a recording shows before the host's first pulse.
struct LeadIn {
  Picoseconds start{};
  Pins pins;  ///< At `start`.
  bool floated = false;
};

/// Works out how a recording begins from its first pulses. `choice` stands.
[[nodiscard]] InferredStart infer_start(const LeadIn& lead_in, const Pulses& pulses,
                                        const StartChoice& choice);

/// For the report.
[[nodiscard]] SetupNote describe_start(const MidStream& state);

}  // namespace lcdsim::capture
