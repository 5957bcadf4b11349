#include "sim/design/written/literal.h"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>

#include "sim/support/text.h"

namespace lcdsim::written {
namespace {

int base_named(char letter) {
  switch (std::tolower(static_cast<unsigned char>(letter))) {
    case 'b':
    case '"': return 2;
    case 'o': return 8;
    case 'd': return 10;
    case 'h':
    case 'x': return 16;
    default: return 0;
  }
}

int bits_per_digit(int base) {
  return bits_for(base - 1);
}

std::string bare_digits(std::string_view digits) {
  return replace_all(replace_all(digits, "_", ""), ".", "");
}

int small_number(std::string_view text) {
  return static_cast<int>(std::clamp<std::int64_t>(
      to_integer(replace_all(text, "+", "")).value_or(0), -(1 << 20), 1 << 20));
}

}  // namespace

int bits_for(Number value) {
  return value < 2 ? 1 : std::ilogb(value) + 1;
}

std::optional<Literal> Literal::read(std::string_view text, Language language) {
  Literal literal;
  const bool vhdl = language == Language::Vhdl;
  const std::size_t size = std::min(text.find_first_not_of("0123456789"), text.size());
  std::size_t first = 0;
  std::size_t end = text.size();
  if (vhdl ? ends_with(text, "\"") : contains(text, "'")) {
    const std::size_t letter = text.find_first_not_of(" 'sS", size);
    if (letter == text.npos || text.size() < 3) return std::nullopt;
    literal.base_ = base_named(text[letter]);
    first = vhdl ? text.find('"') + 1 : text.find_first_not_of(' ', letter + 1);
    end -= vhdl ? 1 : 0;
    if (first >= end) return std::nullopt;
    literal.sizing_ = size > 0 ? Sizing::Prefix : vhdl ? Sizing::Digits : Sizing::None;
    literal.width_ = small_number(text.substr(0, size));
    literal.opening_ = text.substr(size, first - size);
  } else if (size == 0) {
    return std::nullopt;
  } else if (ends_with(text, "#")) {
    literal.base_ = small_number(text.substr(0, size));
    first = size + 1;
    --end;
    literal.opening_ = text.substr(0, first);
  } else {
    end = std::min(text.find_first_of("eE"), end);
    const int exponent = end < text.size() ? small_number(text.substr(end + 1)) : 0;
    const std::size_t point = std::min(text.find('.'), end);
    literal.decimals_ = bare_digits(text.substr(point, end - point)).size();
    literal.whole_ = point == end && (vhdl || end == text.size());
    literal.step_ = std::pow(Number{10}, exponent - static_cast<int>(literal.decimals_));
  }
  literal.digits_ = text.substr(first, end - first);
  literal.closing_ = text.substr(end);
  return literal.read_digits() ? std::optional(literal) : std::nullopt;
}

bool Literal::read_digits() {
  if (base_ < 2 || base_ > 16) return false;
  const std::string bare = bare_digits(digits_);
  if (sizing_ == Sizing::Digits) width_ = static_cast<int>(bare.size()) * bits_per_digit(base_);
  const auto [stop, error] = std::from_chars(bare.data(), bare.data() + bare.size(), count_, base_);
  return error == std::errc{} && stop == bare.data() + bare.size();
}

std::string Literal::digits_of(std::uint64_t count, int base, std::size_t least) const {
  const bool lower = digits_.find_first_of("abcdef") != std::string::npos;
  const char* const signs = lower ? "0123456789abcdef" : "0123456789ABCDEF";
  const std::size_t last_gap = decimals_ > 0 ? std::string::npos : digits_.rfind('_');
  const std::size_t group = last_gap == std::string::npos ? 0 : digits_.size() - last_gap - 1;
  std::string text;
  for (std::size_t place = 0; count > 0 || place < least; ++place, count /= base) {
    if (place > 0 && place == decimals_) text += '.';
    if (place > 0 && group > 0 && place % group == 0) text += '_';
    text += signs[count % base];
  }
  return {text.rbegin(), text.rend()};
}

std::string Literal::spell(std::uint64_t count, int width) const {
  width = std::max({width, width_, bits_for(count)});
  if (sizing_ == Sizing::Digits) {
    const int each = bits_per_digit(base_);
    if (width % each != 0) return '"' + digits_of(count, 2, width) + '"';
    return opening_ + digits_of(count, base_, width / each) + closing_;
  }
  std::size_t least = decimals_ + 1;
  if (base_ != 10) least = bare_digits(digits_).size();
  if (base_ == 2 && static_cast<int>(least) == width_) least = width;
  return (sizing_ == Sizing::Prefix ? std::to_string(width) : "") + opening_ +
         digits_of(count, base_, least) + closing_;
}

}  // namespace lcdsim::written
