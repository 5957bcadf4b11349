#pragma once
#include "sim/regression/diff/access_log.h"
#include "sim/regression/diff/tolerance.h"

namespace lcdsim {

/// Compares the timing of the accesses that alignment has paired, in order.
class TimingMatcher {
 public:
  /// `sampling` is how far two readings of one interval may lie apart.
  TimingMatcher(const Tolerance& tolerance, Picoseconds sampling)
      : tolerance_(tolerance), sampling_(sampling) {}

  [[nodiscard]] std::vector<IntervalMismatch> match(const AccessLog::Entry& golden,
                                                    const AccessLog::Entry& fresh);
  /// Accesses without a partner came by, so what leads up to the next pair is bound to differ.
  void skip_next_gap() { after_hunk_ = true; }

  [[nodiscard]] std::uint64_t compared() const { return compared_; }
  /// Gaps with polls on one side only, which have nothing in common to compare.
  [[nodiscard]] std::uint64_t unlike_gaps() const { return unlike_gaps_; }

 private:
  struct Times {
    Picoseconds golden;
    Picoseconds fresh;
  };
  /// What can be held against the two sides between one pair and the next.
  struct Gap {
    bool comparable;
    bool same_polls;
    bool whole;                       ///< Not cut off by the start or end of a recording.
    std::optional<Picoseconds> idle;  ///< Waiting for the host, gained by polling less.
  };

  [[nodiscard]] Gap gap_before(const AccessLog::Entry& golden, const AccessLog::Entry& fresh);
  [[nodiscard]] bool alike(Picoseconds golden, Picoseconds fresh) const;
  [[nodiscard]] std::optional<IntervalMismatch> compare(const Reading* golden, const Reading* fresh,
                                                        const Gap& gap);

  Tolerance tolerance_;
  Picoseconds sampling_;
  bool after_hunk_ = false;
  bool polls_have_differed_ = false;
  std::optional<Times> first_start_;
  std::optional<Times> previous_end_;
  std::uint64_t compared_ = 0;
  std::uint64_t unlike_gaps_ = 0;
};

}  // namespace lcdsim
