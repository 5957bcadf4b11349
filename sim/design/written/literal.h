#pragma once
#include <optional>

#include "sim/design/written/file.h"

namespace lcdsim::written {

/// Holds every 64-bit number exactly.
using Number = long double;

/// A number as it is spelt: 25_000, 18'h3FFFE, 1.5e-3, 16#FF#, X"0EA60" or "0101".
class Literal {
 public:
  [[nodiscard]] static std::optional<Literal> read(std::string_view text, Language language);

  /// Its digits, taken as a whole number: 15 for 1.5e-3.
  [[nodiscard]] std::uint64_t count() const { return count_; }
  [[nodiscard]] Number value_of(std::uint64_t count) const { return count * step_; }
  [[nodiscard]] bool is_whole() const { return whole_; }
  [[nodiscard]] bool is_decimal() const { return base_ == 10; }
  /// Zero if it has no size.
  [[nodiscard]] int width() const { return width_; }

  /// Another number in the same style. One with a size gets at least `width` bits, and all it
  /// needs.
  [[nodiscard]] std::string spell(std::uint64_t count, int width = 0) const;

 private:
  enum class Sizing : std::uint8_t { None, Prefix, Digits };

  [[nodiscard]] bool read_digits();
  [[nodiscard]] std::string digits_of(std::uint64_t count, int base, std::size_t least) const;

  Sizing sizing_ = Sizing::None;
  std::string opening_;  ///< After the size.
  std::string digits_;
  std::string closing_;
  int base_ = 10;
  int width_ = 0;
  std::size_t decimals_ = 0;
  std::uint64_t count_ = 0;
  Number step_ = 1;
  bool whole_ = true;
};

/// How many bits it takes to hold `value`.
[[nodiscard]] int bits_for(Number value);

}  // namespace lcdsim::written
