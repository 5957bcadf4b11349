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

}  // namespace lcdsim
