#include "sim/regression/diff/alignment.h"

#include <algorithm>

namespace lcdsim {
namespace {

/// Myers's greedy search. A path with `edits` edits, `removals` of them removals, lies on one
/// diagonal; `reach_[edits][removals]` is how many golden keys the furthest such path has passed.
class EditSearch {
 public:
  EditSearch(const AlignmentKeys& golden, const AlignmentKeys& fresh, const Hunk& region)
      : golden_(golden), fresh_(fresh), region_(region) {}

  /// Single insertions and removals, in order, and perhaps a last hunk that was not searched.
  std::vector<Hunk> edits() {
    int furthest = 0;
    for (int edits = 0; edits <= kMostEdits; ++edits) {
      furthest = extend(edits);
      if (progress(edits, furthest) == size(region_.golden_count + region_.new_count)) break;
    }
    return trace_back(static_cast<int>(reach_.size()) - 1, furthest);
  }

 private:
  static constexpr std::int64_t kUnreachable = -1;
  static std::int64_t size(std::size_t count) { return static_cast<std::int64_t>(count); }
  static std::int64_t new_keys(std::int64_t golden_keys, int edits, int removals) {
    return golden_keys + edits - 2 * removals;
  }

  [[nodiscard]] std::int64_t progress(int edits, int removals) const {
    const std::int64_t x = reach_[edits][removals];
    return x == kUnreachable ? x : x + new_keys(x, edits, removals);
  }

  [[nodiscard]] std::int64_t by_removal(int edits, int removals) const {
    const std::int64_t x = removals > 0 ? reach_[edits - 1][removals - 1] : kUnreachable;
    return x == kUnreachable || x == size(region_.golden_count) ? kUnreachable : x + 1;
  }

  [[nodiscard]] std::int64_t by_insertion(int edits, int removals) const {
    const std::int64_t x = removals < edits ? reach_[edits - 1][removals] : kUnreachable;
    return new_keys(x, edits, removals) > size(region_.new_count) ? kUnreachable : x;
  }

  /// Adds the paths with one more edit, and returns the removals of the one that gets furthest.
  int extend(int edits) {
    reach_.emplace_back(edits + 1, kUnreachable);
    int furthest = 0;
    for (int removals = 0; removals <= edits; ++removals) {
      std::int64_t x =
          edits == 0 ? 0 : std::max(by_removal(edits, removals), by_insertion(edits, removals));
      if (x == kUnreachable) continue;
      for (std::int64_t y = new_keys(x, edits, removals);
           x < size(region_.golden_count) && y < size(region_.new_count) &&
           golden_[region_.golden_first + x] == fresh_[region_.new_first + y];
           ++y) {
        ++x;
      }
      reach_[edits][removals] = x;
      if (progress(edits, removals) > progress(edits, furthest)) furthest = removals;
    }
    return furthest;
  }

  [[nodiscard]] std::vector<Hunk> trace_back(int edits, int removals) const {
    const auto hunk_after = [&](std::size_t golden_count, std::size_t new_count) {
      const std::int64_t x = reach_[edits][removals];
      return Hunk{region_.golden_first + x, golden_count,
                  region_.new_first + new_keys(x, edits, removals), new_count};
    };
    const std::int64_t passed = reach_[edits][removals];
    std::vector<Hunk> hunks{hunk_after(region_.golden_count - passed,
                                       region_.new_count - new_keys(passed, edits, removals))};
    while (edits > 0) {
      const bool removal = by_removal(edits, removals) > by_insertion(edits, removals);
      --edits;
      if (removal) --removals;
      hunks.push_back(removal ? hunk_after(1, 0) : hunk_after(0, 1));
    }
    std::reverse(hunks.begin(), hunks.end());
    return hunks;
  }

  const AlignmentKeys& golden_;
  const AlignmentKeys& fresh_;
  Hunk region_;
  std::vector<std::vector<std::int64_t>> reach_;
};

Hunk without_common_ends(Hunk hunk, const AlignmentKeys& golden, const AlignmentKeys& fresh) {
  const auto both_left = [&] { return hunk.golden_count > 0 && hunk.new_count > 0; };
  while (both_left() && golden[hunk.golden_first] == fresh[hunk.new_first]) {
    hunk = {hunk.golden_first + 1, hunk.golden_count - 1, hunk.new_first + 1, hunk.new_count - 1};
  }
  while (both_left() && golden[hunk.golden_first + hunk.golden_count - 1] ==
                            fresh[hunk.new_first + hunk.new_count - 1]) {
    --hunk.golden_count;
    --hunk.new_count;
  }
  return hunk;
}

}  // namespace

std::vector<Hunk> align(const AlignmentKeys& golden, const AlignmentKeys& fresh) {
  const Hunk region = without_common_ends({0, golden.size(), 0, fresh.size()}, golden, fresh);
  std::vector<Hunk> hunks;
  for (const Hunk& edit : EditSearch(golden, fresh, region).edits()) {
    if (edit.golden_count + edit.new_count == 0) continue;
    // Edits that touch, or that only a run of equal keys keeps apart, are one difference.
    if (!hunks.empty()) {
      Hunk& last = hunks.back();
      const Hunk both = without_common_ends(
          {last.golden_first, edit.golden_first + edit.golden_count - last.golden_first,
           last.new_first, edit.new_first + edit.new_count - last.new_first},
          golden, fresh);
      if (both.golden_count <= last.golden_count + edit.golden_count) {
        last = both;
        continue;
      }
    }
    hunks.push_back(edit);
  }
  return hunks;
}

}  // namespace lcdsim
