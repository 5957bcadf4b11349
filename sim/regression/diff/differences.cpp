#include "sim/regression/diff/differences.h"

#include <algorithm>

namespace lcdsim {
namespace {

/// Walks both logs along their alignment.
class PairWalker {
 public:
  PairWalker(AccessLog& golden, AccessLog& fresh, const TimingMatcher& matcher,
             std::size_t pairs_to_keep)
      : golden_(golden), fresh_(fresh), matcher_(matcher), pairs_to_keep_(pairs_to_keep) {}

  Differences walk() {
    std::size_t passed = 0;
    for (const Hunk& hunk : align(golden_.log.keys(), fresh_.log.keys())) {
      for (; passed < hunk.golden_first; ++passed) take_pair();
      take_hunk(hunk);
      passed += hunk.golden_count;
    }
    for (; passed < golden_.log.keys().size(); ++passed) take_pair();
    if (result_.count == 0) result_.context.clear();
    result_.intervals_compared = matcher_.compared();
    result_.unlike_gaps = matcher_.unlike_gaps();
    return std::move(result_);
  }

 private:
  struct Cursor {
    explicit Cursor(AccessLog& source) : log(source), entry(source.next()) {}

    LoggedAccess take() {
      previous = entry.access;
      entry = log.next();
      return previous;
    }

    AccessLog& log;
    AccessLog::Entry entry;
    LoggedAccess previous;
  };

  void take_pair() {
    const bool byte = golden_.entry.access.kind == LoggedAccess::Kind::Byte;
    if (byte && result_.count == 0) {
      result_.golden_anchor = golden_.entry.access.transfer.start;
      result_.new_anchor = fresh_.entry.access.transfer.start;
    }
    bool differs = false;
    for (const IntervalMismatch& mismatch : matcher_.match(golden_.entry, fresh_.entry)) {
      // Holds are logged with the access that follows, and so are the polls at the very end.
      const bool earlier = mismatch.site == Site::PreviousEnd || !byte;
      const auto side = [&](const Cursor& cursor, const std::optional<IntervalValue>& value) {
        const LoggedAccess& access = earlier ? cursor.previous : cursor.entry.access;
        return Difference::Side{access, 0, value ? value->at : access.transfer.start};
      };
      if (earlier) mark_previous_line();
      differs = differs || !earlier;
      add({Difference::Kind::Interval, side(golden_, mismatch.golden), side(fresh_, mismatch.fresh),
           mismatch});
    }
    if (golden_.entry.access.kind == LoggedAccess::Kind::End) return;
    if (byte) ++result_.paired;
    AlignedPair pair{golden_.take(), fresh_.take()};
    pair.timing_differs = differs;
    add_line(pair);
  }

  void take_hunk(const Hunk& hunk) {
    const LoggedAccess& golden = golden_.entry.access;
    const LoggedAccess& fresh = fresh_.entry.access;
    if (result_.paired == 0 && result_.count == 0) {
      result_.golden_anchor = golden.transfer.start;
      result_.new_anchor = fresh.transfer.start;
    }
    add({hunk.golden_count == 0 ? Difference::Kind::Added
         : hunk.new_count == 0  ? Difference::Kind::Missing
                                : Difference::Kind::Changed,
         {golden, hunk.golden_count, golden.transfer.start},
         {fresh, hunk.new_count, fresh.transfer.start},
         std::nullopt});
    for (std::size_t line = 0; line < std::max(hunk.golden_count, hunk.new_count); ++line) {
      AlignedPair pair;
      pair.unpaired = true;
      if (line < hunk.golden_count) pair.golden = golden_.take();
      if (line < hunk.new_count) pair.fresh = fresh_.take();
      add_line(pair);
    }
    matcher_.skip_next_gap();
  }

  void add(const Difference& difference) {
    ++result_.count;
    if (result_.listed.size() < Differences::kListed) result_.listed.push_back(difference);
    const Rule rule = difference.interval ? difference.interval->rule : Rule::Golden;
    const Differences::Tally opening{difference, difference.fresh.at};
    auto& tally = result_.tallies.try_emplace({difference.kind, rule}, opening).first->second;
    ++tally.count;
    if (difference.length() < tally.example.length()) tally.example = difference;
  }

  void add_line(const AlignedPair& pair) {
    if (lines_++ < pairs_to_keep_) result_.pairs.push_back(pair);
    std::vector<AlignedPair>& context = result_.context;
    if (result_.count == 0 && context.size() == Differences::kContext) {
      context.erase(context.begin());
    }
    if (result_.count == 0 || lines_after_++ <= Differences::kContext) context.push_back(pair);
  }

  void mark_previous_line() {
    if (lines_ == 0) return;
    if (lines_ <= pairs_to_keep_) result_.pairs.back().timing_differs = true;
    if (lines_after_ <= Differences::kContext + 1) result_.context.back().timing_differs = true;
  }

  Cursor golden_;
  Cursor fresh_;
  TimingMatcher matcher_;
  std::size_t pairs_to_keep_;
  std::size_t lines_ = 0;
  std::size_t lines_after_ = 0;  ///< From the first difference on.
  Differences result_;
};

}  // namespace

Differences find_differences(AccessLog& golden, AccessLog& fresh, TimingMatcher matcher,
                             std::size_t pairs_to_keep) {
  return PairWalker(golden, fresh, matcher, pairs_to_keep).walk();
}

}  // namespace lcdsim
