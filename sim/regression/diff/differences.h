#pragma once
#include <map>

#include "sim/regression/diff/timing_match.h"

namespace lcdsim {

/// Accesses that only one side has, or an interval that is not the same.
struct Difference {
  enum class Kind : std::uint8_t { Added, Missing, Changed, Interval };

  struct Side {
    LoggedAccess access;    ///< The first that is concerned, or else the next.
    std::size_t count = 0;  ///< Of the accesses without a partner.
    Picoseconds at{};
  };

  Kind kind;
  Side golden;
  Side fresh;
  std::optional<IntervalMismatch> interval;

  /// Of the interval: in the golden, where it has one.
  [[nodiscard]] Picoseconds length() const {
    const auto value = !interval          ? std::nullopt
                       : interval->golden ? interval->golden
                                          : interval->fresh;
    return value ? value->length : Picoseconds{};
  }
};

/// One line of the two sides next to each other.
struct AlignedPair {
  std::optional<LoggedAccess> golden;
  std::optional<LoggedAccess> fresh;
  bool unpaired = false;  ///< They only stand in the same place.
  bool timing_differs = false;
};

struct Differences {
  static constexpr std::size_t kListed = 1000;
  static constexpr std::size_t kContext = 3;

  struct Tally {
    Difference example;  ///< The first, or of intervals the shortest, which says most.
    Picoseconds since{};
    std::uint64_t count = 0;
  };

  std::vector<Difference> listed;  ///< The first ones, in order.
  std::uint64_t count = 0;
  /// By kind and, for intervals, by rule.
  std::map<std::pair<Difference::Kind, Rule>, Tally> tallies;
  std::vector<AlignedPair> context;  ///< Around the first difference.
  std::vector<AlignedPair> pairs;    ///< All, as far as asked for.

  /// The starts of one access that both sides have, close to the first difference.
  Picoseconds golden_anchor{};
  Picoseconds new_anchor{};

  std::uint64_t paired = 0;
  std::uint64_t intervals_compared = 0;
  std::uint64_t unlike_gaps = 0;
};

/// Uses the logs up. Keeps `pairs_to_keep` pairs.
[[nodiscard]] Differences find_differences(AccessLog& golden, AccessLog& fresh,
                                           TimingMatcher matcher, std::size_t pairs_to_keep);

}  // namespace lcdsim
