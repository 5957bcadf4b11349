#include "sim/cosim/skip/trend.h"

#include <algorithm>

namespace lcdsim::skip {
namespace {

__extension__ using Wide = __int128;

/// A Trend that has not yet been fitted to a width.
struct Line {
  Wide low;
  Wide high;
  Wide step;
  Periods last;
};

Periods periods_to_cover(Wide room, Wide step) {
  if (room >= 0 && room <= kForEver && step <= kForEver) {
    return static_cast<std::uint64_t>(room) / static_cast<std::uint64_t>(step);
  }
  return static_cast<Periods>(std::min<Wide>(room / step, kForEver));
}

/// The last period in which it stays from `first` to `end`, where it begins.
Periods last_within(const Line& line, Wide first, Wide end) {
  if (line.step == 0) return line.last;
  return std::min(line.last, line.step > 0 ? periods_to_cover(end - line.high, line.step)
                                           : periods_to_cover(line.low - first, -line.step));
}

Wide floor_to(Wide value, Wide size) {
  if ((size & (size - 1)) == 0) return value & -size;
  return value - (value % size + size) % size;
}

Trend modulo(Line line, Wide size) {
  if (line.step != 0 && floor_to(line.step, size) == line.step) line.step = 0;
  const Wide base = floor_to(line.low, size);
  if (line.high >= base + size) {
    return line.step == 0 ? Trend{0, static_cast<std::uint64_t>(size - 1), 0, line.last} : kNoTrend;
  }
  if (line.step != static_cast<std::int64_t>(line.step)) return kNoTrend;
  return {static_cast<std::uint64_t>(line.low - base), static_cast<std::uint64_t>(line.high - base),
          static_cast<std::int64_t>(line.step), last_within(line, base, base + size - 1)};
}

Trend wrapped(const Line& line, int width) {
  return modulo(line, Wide{1} << width);
}

Line line_of(const Trend& a) {
  return {a.low, a.high, a.step, a.last};
}

Line gap(const Trend& a, const Trend& b) {
  return {Wide{a.low} - b.high, Wide{a.high} - b.low, Wide{a.step} - b.step,
          std::min(a.last, b.last)};
}

constexpr Wide kFar = Wide{1} << 66;

Trend outcome(bool holds, Periods last) {
  return {holds ? 1U : 0U, holds ? 1U : 0U, 0, last};
}

}  // namespace

Trend any_function(const Trend& a, const Trend& b, int width) {
  if (a.step != 0 || b.step != 0) return kNoTrend;
  return {0, largest_of(width), 0, std::min(a.last, b.last)};
}

Trend either(const Trend& a, const Trend& b) {
  if (a.step != b.step) return kNoTrend;
  return {std::min(a.low, b.low), std::max(a.high, b.high), a.step, std::min(a.last, b.last)};
}

Trend depending_on(Trend value, const Trend& decision) {
  value.last = decision.step == 0 ? std::min(value.last, decision.last) : 0;
  return value;
}

Trend sum(const Trend& a, const Trend& b, int width) {
  return wrapped(
      {Wide{a.low} + b.low, Wide{a.high} + b.high, Wide{a.step} + b.step, std::min(a.last, b.last)},
      width);
}

Trend difference(const Trend& a, const Trend& b, int width) {
  return wrapped(gap(a, b), width);
}

Trend product(const Trend& a, const Trend& b, int width) {
  if (a.is_constant() && !b.is_constant()) return product(b, a, width);
  if (!b.is_constant() || b.low > largest_of(62)) return any_function(a, b, width);
  const Wide factor = b.low;
  return wrapped({a.low * factor, a.high * factor, a.step * factor, std::min(a.last, b.last)},
                 width);
}

Trend quotient(const Trend& a, std::uint64_t divisor) {
  const std::uint64_t low = a.low / divisor;
  const std::uint64_t high = a.high / divisor;
  if (a.step == 0) return {low, high, 0, a.last};
  const Wide size = divisor;
  if (floor_to(a.step, size) == a.step)
    return {low, high, static_cast<std::int64_t>(a.step / size), a.last};
  if (low != high) return kNoTrend;
  return {low, low, 0, last_within(line_of(a), low * size, low * size + size - 1)};
}

Trend remainder(const Trend& a, std::uint64_t divisor) {
  return modulo(line_of(a), divisor);
}

Trend bits_of(const Trend& a, int lsb, int width) {
  if (lsb >= kWidestTrend) return {};
  if (a.is_constant()) {
    const std::uint64_t bits = a.low >> lsb & largest_of(width);
    return {bits, bits, 0, a.last};
  }
  return wrapped(line_of(lsb == 0 ? a : quotient(a, std::uint64_t{1} << lsb)), width);
}

Trend joined(const Trend& lower, int lower_width, const Trend& upper, int width) {
  const Wide size = Wide{1} << lower_width;
  return wrapped({lower.low + upper.low * size, lower.high + upper.high * size,
                  lower.step + upper.step * size, std::min(lower.last, upper.last)},
                 width);
}

Trend sign_extended(const Trend& a, int from_width, int width) {
  const Trend sign = bits_of(a, from_width - 1, 1);
  if (!sign.is_constant()) return any_function(a, a, width);
  const std::uint64_t above = sign.low == 0 ? 0 : largest_of(width) - largest_of(from_width);
  return {a.low + above, a.high + above, a.step, sign.last};
}

Trend inverse(const Trend& a, int width) {
  return {largest_of(width) - a.high, largest_of(width) - a.low, -a.step, a.last};
}

Trend both(const Trend& a, const Trend& b, int width) {
  const auto is_zero = [](const Trend& side) { return side.is_constant() && side.low == 0; };
  if (is_zero(a) && (!is_zero(b) || a.last >= b.last)) return a;
  if (is_zero(b)) return b;
  if (a.is_constant() && b.is_constant())
    return {a.low & b.low, a.low & b.low, 0, std::min(a.last, b.last)};
  if (a.is_constant()) return both(b, a, width);
  if (!b.is_constant()) return any_function(a, b, width);
  // A mask takes a run of bits, and perhaps only some of those.
  const int lsb = __builtin_ctzll(b.low);
  const int count = kWidestTrend - __builtin_clzll(b.low) - lsb;
  const Trend run = depending_on(bits_of(a, lsb, count), b);
  if (b.low >> lsb == largest_of(count)) return joined({}, lsb, run, width);
  if (!run.is_constant()) return any_function(run, run, width);
  return {run.low << lsb & b.low, run.low << lsb & b.low, 0, run.last};
}

Trend exclusive(const Trend& a, const Trend& b, int width) {
  if (!a.is_constant() || !b.is_constant()) return any_function(a, b, width);
  return {a.low ^ b.low, a.low ^ b.low, 0, std::min(a.last, b.last)};
}

Trend equal(const Trend& a, const Trend& b) {
  const Line line = gap(a, b);
  if (line.low > 0) return outcome(false, last_within(line, 1, kFar));
  if (line.high < 0) return outcome(false, last_within(line, -kFar, -1));
  if (line.step != 0) return kNoTrend;
  return {line.low == line.high ? 1U : 0U, 1, 0, line.last};
}

Trend less(const Trend& a, const Trend& b) {
  const Line line = gap(a, b);
  if (line.low >= 0) return outcome(false, last_within(line, 0, kFar));
  if (line.high < 0) return outcome(true, last_within(line, -kFar, -1));
  return line.step == 0 ? Trend{0, 1, 0, line.last} : kNoTrend;
}

}  // namespace lcdsim::skip
