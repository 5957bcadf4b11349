#include "sim/capture/io/decimal.h"

#include <array>
#include <cmath>

#include "sim/support/text.h"

namespace lcdsim::capture {
namespace {

constexpr int kLargestExponent = 400;

long double power_of_ten(int exponent) {
  static constexpr auto kExact = [] {
    std::array<long double, 28> powers{1};
    for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = 10 * powers[i - 1];
    return powers;
  }();
  return exponent < static_cast<int>(kExact.size()) ? kExact[exponent] : std::pow(10.0L, exponent);
}

bool take_sign(std::string_view& text) {
  const bool negative = !text.empty() && text[0] == '-';
  if (negative || (!text.empty() && text[0] == '+')) text.remove_prefix(1);
  return negative;
}

}  // namespace

long double Decimal::scaled(int power) const {
  const int total = exponent + power;
  const auto size = static_cast<long double>(digits);
  const long double value = total < 0 ? size / power_of_ten(-total) : size * power_of_ten(total);
  return negative ? -value : value;
}

std::optional<Decimal> parse_decimal(std::string_view text) {
  if (text.size() > kLargestExponent) return std::nullopt;
  Decimal number;
  number.negative = take_sign(text);
  bool after_mark = false;
  bool any_digit = false;
  for (; !text.empty() && text[0] != 'e' && text[0] != 'E'; text.remove_prefix(1)) {
    const char c = text[0];
    if ((c == '.' || c == ',') && !after_mark) {
      after_mark = true;
      continue;
    }
    if (c < '0' || c > '9') return std::nullopt;
    any_digit = true;
    const bool fits = number.digits < 1'000'000'000'000'000'000;
    if (fits) number.digits = number.digits * 10 + (c - '0');
    number.exponent += static_cast<int>(!fits) - static_cast<int>(after_mark);
    number.printed_exponent -= static_cast<int>(after_mark);
  }
  if (!any_digit) return std::nullopt;
  if (text.empty()) return number;
  text.remove_prefix(1);
  const bool below_one = take_sign(text);
  const std::optional<std::int64_t> size = to_integer(text);
  if (!size || *size < 0 || *size > kLargestExponent) return std::nullopt;
  const int exponent = static_cast<int>(below_one ? -*size : *size);
  number.exponent += exponent;
  number.printed_exponent += exponent;
  return number;
}

}  // namespace lcdsim::capture
