#include "sim/design/ports/port_value.h"

#include <fmt/format.h>

#include <charconv>

#include "sim/support/text.h"

namespace lcdsim {
namespace {

std::optional<std::uint64_t> parse_digits(std::string_view digits, int base) {
  std::uint64_t value = 0;
  const char* const end = digits.data() + digits.size();
  const auto [rest, error] = std::from_chars(digits.data(), end, value, base);
  if (error != std::errc{} || rest != end) return std::nullopt;
  return value;
}

/// A base's letter and its digits.
std::optional<std::uint64_t> parse_based(std::string_view text) {
  constexpr std::string_view kLetters = "bodhx";
  constexpr std::array kBases{2, 8, 10, 16, 16};
  const std::size_t letter = text.empty() ? std::string_view::npos : kLetters.find(text[0]);
  if (letter == std::string_view::npos) return std::nullopt;
  return parse_digits(text.substr(1), kBases.at(letter));
}

bool fits_in(std::uint64_t value, std::uint64_t bits) {
  return bits >= 64 || value >> bits == 0;
}

}  // namespace

std::optional<std::uint64_t> parse_unsigned(std::string_view text) {
  const std::string plain = replace_all(to_lower(trim(text)), "_", "");
  if (plain == "true" || plain == "high") return 1;
  if (plain == "false" || plain == "low") return 0;
  const std::size_t tick = plain.find('\'');
  if (tick != std::string::npos) {
    const auto size = tick == 0 ? 64 : parse_digits(plain.substr(0, tick), 10);
    const auto value = parse_based(plain.substr(tick + 1));
    return size && value && fits_in(*value, *size) ? value : std::nullopt;
  }
  if (const auto value = parse_digits(plain, 10)) return value;
  return starts_with(plain, "0") ? parse_based(plain.substr(1)) : std::nullopt;
}

std::vector<InputLevel> parse_port_value(const DesignInterface& design,
                                         const std::vector<SignalBit>& bits,
                                         const Assignment& given) {
  const bool released = to_lower(trim(given.value)) == "z";
  const std::optional<std::uint64_t> value = released ? 0 : parse_unsigned(given.value);
  if (!value) {
    throw Error(given.place, fmt::format("{} is not a value for {}: write 12, 0x1F, 0b101 or 8'h1F",
                                         quote(given.value), quote(given.name)));
  }
  if (!fits_in(*value, bits.size())) {
    throw Error(given.place, fmt::format("{} does not fit {}, which has {}", quote(given.value),
                                         quote(given.name), count_of(bits.size(), "bit")));
  }
  std::vector<InputLevel> levels;
  for (const SignalBit bit : bits) {
    if (released && design.ports[bit.signal].direction != Direction::InOut) {
      throw Error(given.place, quote(given.name) + " is not an inout, so it cannot be z");
    }
    const std::size_t weight = bits.size() - 1 - levels.size();
    const bool high = weight < 64 && (*value >> weight & 1) != 0;
    levels.push_back({bit, released ? Level::Floating : to_level(high)});
  }
  return levels;
}

std::string format_port_value(const std::vector<InputLevel>& levels) {
  std::uint64_t value = 0;
  for (const InputLevel& input : levels) {
    if (input.level == Level::Floating) return "z";
    value = value << 1 | (input.level == Level::High ? 1 : 0);
  }
  return value < 10 ? std::to_string(value) : fmt::format("0x{:X}", value);
}

}  // namespace lcdsim
