// What a Trend promises is compared with plain arithmetic, period by period.
#include "sim/cosim/skip/trend.h"

#include <functional>
#include <random>

#include "tests/harness/catch.h"

namespace lcdsim::skip {
namespace {

constexpr int kWidth = 7;
constexpr std::int64_t kSize = 1 << kWidth;

Trend random_trend(std::mt19937& random) {
  const std::uint64_t low = random() % kSize;
  const std::uint64_t high =
      std::min<std::uint64_t>(low + random() % 2 * (random() % 9), kSize - 1);
  const std::int64_t step = std::array{0, 0, 0, 1, 1, -1, 3, 8, -16}.at(random() % 9);
  const Periods last = step == 0 ? 40 : (step > 0 ? kSize - 1 - high : low) / std::abs(step);
  return {low, high, step, last};
}

struct Operation {
  const char* name;
  std::function<Trend(const Trend&, const Trend&)> of_trends;
  std::function<std::int64_t(std::int64_t, std::int64_t)> of_numbers;
};

/// Returns whether anything was promised.
bool keeps_promise(const Operation& operation, const Trend& a, const Trend& b) {
  const Trend result = operation.of_trends(a, b);
  for (auto x = static_cast<std::int64_t>(a.low);
       result.last > 0 && x <= static_cast<std::int64_t>(a.high); ++x) {
    for (const auto y : {static_cast<std::int64_t>(b.low), static_cast<std::int64_t>(b.high)}) {
      const std::int64_t first = operation.of_numbers(x, y);
      bool kept = first >= static_cast<std::int64_t>(result.low) &&
                  first <= static_cast<std::int64_t>(result.high);
      for (std::int64_t k = 1;
           k <= static_cast<std::int64_t>(std::min({result.last, a.last, b.last})); ++k) {
        kept =
            kept && operation.of_numbers(x + k * a.step, y + k * b.step) == first + k * result.step;
      }
      if (!kept)
        FAIL(operation.name << " of " << x << " by " << a.step << " and " << y << " by " << b.step);
    }
  }
  return result.last > 0 && (a.step != 0 || b.step != 0);
}

}  // namespace

TEST_CASE("each operation on trends keeps its promise, and does promise") {
  const std::vector<Operation> operations{
      {"sum", [](auto a, auto b) { return sum(a, b, kWidth); },
       [](auto x, auto y) { return (x + y) % kSize; }},
      {"difference", [](auto a, auto b) { return difference(a, b, kWidth); },
       [](auto x, auto y) { return (x - y + kSize) % kSize; }},
      {"product", [](auto a, auto b) { return product(a, b, 10); },
       [](auto x, auto y) { return x * y % 1024; }},
      {"quotient", [](auto a, auto) { return quotient(a, 12); },
       [](auto x, auto) { return x / 12; }},
      {"remainder", [](auto a, auto) { return remainder(a, 12); },
       [](auto x, auto) { return x % 12; }},
      {"bits", [](auto a, auto) { return bits_of(a, 2, 2); },
       [](auto x, auto) { return x >> 2 & 3; }},
      {"joined", [](auto a, auto b) { return joined(a, kWidth, b, 14); },
       [](auto x, auto y) { return y * kSize + x; }},
      {"extended", [](auto a, auto) { return sign_extended(a, kWidth, 9); },
       [](auto x, auto) { return x < 64 ? x : x + 384; }},
      {"inverse", [](auto a, auto) { return inverse(a, kWidth); },
       [](auto x, auto) { return ~x & (kSize - 1); }},
      {"both", [](auto a, auto b) { return both(a, b, kWidth); },
       [](auto x, auto y) { return x & y; }},
      {"equal", equal, [](auto x, auto y) { return x == y ? 1 : 0; }},
      {"less", less, [](auto x, auto y) { return x < y ? 1 : 0; }}};
  std::mt19937 random(1);  // NOLINT(bugprone-random-generator-seed): a failure must repeat.
  for (const Operation& operation : operations) {
    int promises = 0;
    for (int sample = 0; sample < 3000; ++sample) {
      const Trend a = random_trend(random);
      promises += keeps_promise(operation, a, random_trend(random)) ? 1 : 0;
    }
    INFO(operation.name);
    CHECK(promises > 30);
  }
}

}  // namespace lcdsim::skip
