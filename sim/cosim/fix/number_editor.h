#pragma once
#include "sim/cosim/fix/draft.h"
#include "sim/cosim/trace/source_finder.h"

namespace lcdsim::fix {

/// A timer is to count further.
struct Lengthening {
  const trace::Dial* dial = nullptr;
  std::uint64_t counts = 0;
  /// Which of the constant's knobs to turn. The one after the last adds a number where it is used.
  std::size_t way = 0;
};

/// How many ways there are to change the dial's constant.
[[nodiscard]] std::size_t ways_to_turn(const trace::Dial& dial, std::optional<Frequency> clock);

/// The edits for them all, with the widths that must grow. The dials are of one library.
[[nodiscard]] std::vector<Edit> lengthen(std::vector<Lengthening> wishes,
                                         std::optional<Frequency> clock);

}  // namespace lcdsim::fix
