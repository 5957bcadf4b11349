#pragma once
#include <cstdint>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "sim/judge/run_result.h"

// What the outputs are told about two waveforms, as RunResult tells them about one.

namespace lcdsim {

/// How far two waveforms' timing may differ, on top of their sample periods.
struct Tolerance {
  Picoseconds time{};
  double share = 0;  ///< Of the golden interval.
  bool transactions_only = false;
};

/// Where an interval lies among the pulses of an access and the status reads before it.
enum class Site : std::uint8_t {
  Inside,  ///< The width of the first pulse, and the holds between nibbles.
  SecondNibble,
  Start,        ///< What leads up to the first pulse.
  PreviousEnd,  ///< The holds of the access before.
  PollInside,
  PollSecondNibble,
  FirstPollStart,
  RepeatedPollStart,  ///< After a poll that read busy.
  OtherPollStart,
  BusyPollEnd,
  ReadyPollEnd,
};

/// Any transaction but a status read, or one of the marks that end a log.
struct LoggedAccess {
  enum class Kind : std::uint8_t { Byte, LoneNibble, OpenPulse, End };

  Kind kind = Kind::End;
  Transfer transfer;
  std::uint64_t ordinal = 0;  ///< Among all transactions, status reads included.
  std::uint64_t polls = 0;    ///< Since the access before.
  std::uint64_t busy_polls = 0;
};

struct IntervalValue {
  Picoseconds length;
  Picoseconds at;  ///< The rise of its pulse.
};

/// One interval that is not the same on both sides. A side where the lines do not change has none.
struct IntervalMismatch {
  Site site;
  Rule rule;
  std::optional<IntervalValue> golden;
  std::optional<IntervalValue> fresh;
};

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

struct Comparison {
  /// Each side as `check` would judge it.
  RunResult golden;
  RunResult fresh;

  Tolerance tolerance;
  Picoseconds sampling{};  ///< The leeway that the sample periods give.
  bool strict = false;
  Differences differences;
  std::vector<Finding> findings;  ///< All of the rule `golden`; a cause comes before its effects.
  Verdict verdict = Verdict::Fail;
};

/// The new side with the comparison's findings and verdict, for the reporters of runs.
[[nodiscard]] inline RunResult as_run(const Comparison& comparison) {
  RunResult run = comparison.fresh;
  run.history.reset();
  run.settings.strict = comparison.strict;
  run.findings = comparison.findings;
  run.verdict = comparison.verdict;
  return run;
}

}  // namespace lcdsim
