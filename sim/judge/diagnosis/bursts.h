#pragma once
#include <vector>

#include "sim/judge/diagnosis/case.h"

namespace lcdsim {

/// Data writes with no instruction between them.
struct Burst {
  Transfer first;
  bool addressed;  ///< It follows a set address.
  Codes codes;
  Codes addresses;  ///< Where `first` has one.
  std::vector<Picoseconds> times;
};

[[nodiscard]] std::vector<Burst> bursts_of(const Case& run);

/// Text that goes past the end of its row, or beside the rows, while the display is never shifted.
[[nodiscard]] std::optional<Finding> find_text_off_the_row(const Case& run,
                                                           const std::vector<Burst>& bursts);

}  // namespace lcdsim
