#pragma once
#include <string_view>

#include "lcdsim/time.h"
#include "sim/support/error.h"

namespace lcdsim {

/// How far two waveforms' timing may differ, on top of their sample periods.
struct Tolerance {
  Picoseconds time{};
  double share = 0;  ///< Of the golden interval.
  bool transactions_only = false;
};

/// "20ns" or "5%".
[[nodiscard]] Tolerance parse_tolerance(std::string_view text, const Place& place);

}  // namespace lcdsim
