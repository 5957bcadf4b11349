#pragma once
#include "sim/cosim/run/subject.h"

namespace lcdsim {

struct ResetLength {
  Picoseconds length{};
  std::string slowest_clock{};
};

/// How long a reset takes to be sampled by every clock that is made on the chip. Zero if the usual
/// few cycles are enough.
[[nodiscard]] ResetLength measure_reset(const Subject& subject);

/// The frequency of the clock that makes E, if a divider makes that clock and it is regular.
[[nodiscard]] std::optional<Frequency> measure_divided_clock(const Subject& subject);

}  // namespace lcdsim
