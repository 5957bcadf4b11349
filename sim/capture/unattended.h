#pragma once
#include <vector>

#include "lcdsim/profile.h"
#include "sim/capture/opening.h"

namespace lcdsim::capture {

/// Where E moves just before an initialisation, though the host is not driving it.
struct Strays {
  std::vector<TimeSpan> spans;
  /// The recording's first pulses, if the initialisation does not recover from them. It does from
  /// all the other strays.
  Pulses harmful;
};

[[nodiscard]] Strays find_strays(const Pulses& pulses, const ModuleProfile& profile,
                                 Picoseconds sample_period);

}  // namespace lcdsim::capture
