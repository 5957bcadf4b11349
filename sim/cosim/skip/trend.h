#pragma once
#include <cstdint>
#include <limits>

namespace lcdsim::skip {

/// Counts periods after the one that was observed, which is period 0.
using Periods = std::uint64_t;
inline constexpr Periods kForEver = std::numeric_limits<Periods>::max();

/// What is known of a value while a period repeats. At any moment of period k it is what it was at
/// that moment of period 0, plus k times `step`; and in period 0 it lies from `low` to `high`.
/// Of a value wider than 64 bits, only that its step is 0 can be known.
struct Trend {
  std::uint64_t low = 0;
  std::uint64_t high = 0;
  std::int64_t step = 0;
  Periods last = kForEver;  ///< All of that holds up to this period. So 0 promises nothing.

  [[nodiscard]] bool is_constant() const { return low == high && step == 0; }
};

inline constexpr int kWidestTrend = 64;
inline constexpr Trend kNoTrend{0, 1, 0, 0};

[[nodiscard]] constexpr std::uint64_t largest_of(int width) {
  return width >= kWidestTrend ? ~std::uint64_t{0} : (std::uint64_t{1} << width) - 1;
}

/// The result of any operation on `a` and `b`, of which nothing more is known.
[[nodiscard]] Trend any_function(const Trend& a, const Trend& b, int width);
/// Sometimes one and sometimes the other, alike in every period.
[[nodiscard]] Trend either(const Trend& a, const Trend& b);
[[nodiscard]] Trend depending_on(Trend value, const Trend& decision);

[[nodiscard]] Trend sum(const Trend& a, const Trend& b, int width);
[[nodiscard]] Trend difference(const Trend& a, const Trend& b, int width);
[[nodiscard]] Trend product(const Trend& a, const Trend& b, int width);
[[nodiscard]] Trend quotient(const Trend& a, std::uint64_t divisor);
[[nodiscard]] Trend remainder(const Trend& a, std::uint64_t divisor);
[[nodiscard]] Trend bits_of(const Trend& a, int lsb, int width);
[[nodiscard]] Trend joined(const Trend& lower, int lower_width, const Trend& upper, int width);
[[nodiscard]] Trend sign_extended(const Trend& a, int from_width, int width);
[[nodiscard]] Trend inverse(const Trend& a, int width);
[[nodiscard]] Trend both(const Trend& a, const Trend& b, int width);
[[nodiscard]] Trend exclusive(const Trend& a, const Trend& b, int width);
[[nodiscard]] Trend equal(const Trend& a, const Trend& b);
[[nodiscard]] Trend less(const Trend& a, const Trend& b);

}  // namespace lcdsim::skip
