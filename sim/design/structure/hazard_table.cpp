#include "sim/design/structure/hazard_table.h"

#include <set>

namespace lcdsim {
namespace {

/// Seeks two moments on the way from one word to another: at the first the level has left its
/// start, and at the second it is back. Both are followed down the table at once.
class ReturnSearch {
 public:
  ReturnSearch(const HazardTable& table, std::uint64_t from, std::uint64_t to)
      : tests_(table.tests), from_(from), changed_(from ^ to), start_(table.level(from) ? 1 : 0) {}

  bool finds(std::uint32_t away, std::uint32_t back) {
    if (away == start_ || back == 1 - start_) return false;
    if (away <= 1 && back <= 1) return true;
    const std::uint64_t input = tests_[std::max(away, back)].input;
    const auto next = [&](std::uint32_t node, bool arrived) {
      if (tests_[node].input != input) return node;
      return ((from_ & input) != 0) != arrived ? tests_[node].high : tests_[node].low;
    };
    if ((changed_ & input) == 0) return finds(next(away, false), next(back, false));
    return tried_.emplace(away, back).second && (finds(next(away, false), next(back, false)) ||
                                                 finds(next(away, false), next(back, true)) ||
                                                 finds(next(away, true), next(back, true)));
  }

 private:
  const std::vector<HazardTable::Test>& tests_;
  std::uint64_t from_;
  std::uint64_t changed_;
  std::uint32_t start_;
  std::set<std::pair<std::uint32_t, std::uint32_t>> tried_;
};

bool leaves_and_returns(const HazardTable& table, std::uint64_t from, std::uint64_t to) {
  const std::uint64_t changed = from ^ to;
  return (changed & (changed - 1)) != 0 &&
         ReturnSearch(table, from, to).finds(table.root, table.root);
}

}  // namespace

bool HazardTable::level(std::uint64_t inputs) const {
  std::uint32_t node = root;
  while (node > 1) node = (inputs & tests[node].input) != 0 ? tests[node].high : tests[node].low;
  return node == 1;
}

bool HazardTable::can_pulse(std::uint64_t before, std::uint64_t after) const {
  const std::uint64_t changed = (before ^ after) & ~latches;
  const std::uint64_t clocked = before ^ (changed & clocks);
  const std::uint64_t end = before ^ changed;
  if (clocked != before && clocked != end && level(before) != level(clocked) &&
      level(clocked) != level(end)) {
    return true;
  }
  return leaves_and_returns(*this, before, clocked) || leaves_and_returns(*this, clocked, end);
}

}  // namespace lcdsim
