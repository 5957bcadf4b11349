#pragma once
#include <cstdint>
#include <optional>
#include <string_view>

namespace lcdsim::capture {

/// A number as it was printed, so that scaling it by powers of ten adds no binary noise.
struct Decimal {
  std::uint64_t digits = 0;  ///< The first 19.
  int exponent = 0;          ///< Of the last of them.
  int printed_exponent = 0;  ///< Of the last digit that was printed.
  bool negative = false;

  /// The value times 10^power.
  [[nodiscard]] long double scaled(int power) const;
};

/// The whole of `text`, such as "-1.5e-3". A comma may be the decimal mark.
[[nodiscard]] std::optional<Decimal> parse_decimal(std::string_view text);

}  // namespace lcdsim::capture
