#pragma once
#include <optional>
#include <set>

#include "lcdsim/time.h"

namespace lcdsim::capture {

/// Infers an analyser's sample period from the times in its export. Sparse times may suggest a
/// multiple of the true period, which makes verdicts more cautious but never wrong.
class TimeGrid {
 public:
  void add(Picoseconds time);

  /// The longest period that fits every step. The times were rounded to `resolution`.
  [[nodiscard]] std::optional<Picoseconds> period(Picoseconds resolution) const;

 private:
  std::set<std::int64_t> steps_;  ///< The shortest few thousand.
  std::int64_t divisor_ = 0;      ///< Of them all.
  std::int64_t last_time_ = 0;
  std::int64_t last_step_ = 0;
  std::uint64_t count_ = 0;
};

}  // namespace lcdsim::capture
