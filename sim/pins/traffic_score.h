#pragma once
#include <vector>

#include "lcdsim/transfer.h"

namespace lcdsim {

/// How much some pulses read like an LCD's instructions and text.
struct TrafficScore {
  double likelihood = 0;        ///< Up to 1.
  std::size_t codes = 0;        ///< Different bytes.
  std::size_t usual_codes = 0;  ///< Different instructions of a usual initialisation, at the start.
};

/// `eight_bit` is the bus width at the first pulse. `low_first`: that pulse ends a byte.
[[nodiscard]] TrafficScore score_traffic(const std::vector<Pulse>& pulses, bool eight_bit,
                                         bool low_first);

}  // namespace lcdsim
