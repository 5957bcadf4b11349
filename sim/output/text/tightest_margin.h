#pragma once
#include "sim/judge/run_result.h"

namespace lcdsim {

struct TightestMargin {
  Rule rule;  ///< tc to tHD2, or `busy`.
  Picoseconds slack;
  Verdict verdict;
};

/// The shorter of a byte's two values of one interval.
[[nodiscard]] std::optional<Picoseconds> shortest_interval(const Transaction& transaction,
                                                           Rule rule);

/// Of all that was measured on a byte, what came closest to its limit or missed it by most.
[[nodiscard]] TightestMargin tightest_margin(const Transaction& transaction,
                                             const BenchSettings& settings);

/// "tPW -90 ns"
[[nodiscard]] std::string margin_text(const TightestMargin& margin);

}  // namespace lcdsim
