#pragma once
#include <cstddef>
#include <cstdint>
#include <vector>

namespace lcdsim {

/// A stretch where two sequences disagree. One of the counts may be zero.
struct Hunk {
  std::size_t golden_first;
  std::size_t golden_count;
  std::size_t new_first;
  std::size_t new_count;
};

using AlignmentKeys = std::vector<std::uint16_t>;

/// Past this many insertions and removals, all that is left counts as one hunk.
inline constexpr int kMostEdits = 2000;

/// The hunks of a shortest edit, in order. All between them is equal.
[[nodiscard]] std::vector<Hunk> align(const AlignmentKeys& golden, const AlignmentKeys& fresh);

}  // namespace lcdsim
