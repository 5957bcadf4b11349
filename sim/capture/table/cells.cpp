#include "sim/capture/table/cells.h"

#include <algorithm>
#include <cmath>
#include <ctime>
#include <string>

#include "sim/support/text.h"

namespace lcdsim::capture {
namespace {

std::string_view without_blanks(std::string_view cell) {
  constexpr std::string_view kNoBreakSpace = "\u00A0";
  const auto blank = [](char c) { return c == ' ' || c == '\r' || c == '\t'; };
  while (!cell.empty()) {
    if (blank(cell.front())) {
      cell.remove_prefix(1);
    } else if (blank(cell.back())) {
      cell.remove_suffix(1);
    } else if (cell.front() == kNoBreakSpace.front() && starts_with(cell, kNoBreakSpace)) {
      cell.remove_prefix(2);
    } else if (cell.back() == kNoBreakSpace.back() && ends_with(cell, kNoBreakSpace)) {
      cell.remove_suffix(2);
    } else if (cell.size() >= 2 && cell.front() == '"' && cell.back() == '"') {
      cell = cell.substr(1, cell.size() - 2);
    } else {
      break;
    }
  }
  return cell;
}

std::optional<Level> undriven_level(char digit) {
  const char lower = static_cast<char>(digit | 0x20);
  if (lower == 'z') return Level::Floating;
  return lower == 'x' || lower == 'u' ? std::optional(Level::Unknown) : std::nullopt;
}

int digit_value(char digit) {
  if (digit >= '0' && digit <= '9') return digit - '0';
  const char lower = static_cast<char>(digit | 0x20);
  return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : 16;
}

std::optional<Level> bit_of_digits(std::string_view digits, int bits_each, int width, int offset) {
  if (digits.empty()) return std::nullopt;
  Level result = undriven_level(digits[0]).value_or(Level::Low);
  std::int64_t lowest = static_cast<std::int64_t>(digits.size()) * bits_each;
  for (const char digit : digits) {
    lowest -= bits_each;
    const std::optional<Level> undriven = undriven_level(digit);
    const int value = undriven ? 0 : digit_value(digit);
    const std::int64_t room = std::clamp<std::int64_t>(width - lowest, 0, bits_each);
    if (value >> room != 0) return std::nullopt;
    if (offset < lowest || offset >= lowest + bits_each) continue;
    result = undriven.value_or(to_level((value >> (offset - lowest) & 1) != 0));
  }
  return result;
}

/// Takes "5.0e0" too, as oscilloscopes write the bytes of their logic pods.
std::optional<Level> bit_of_decimal(std::string_view cell, int width, int offset) {
  if (!cell.empty() && cell.find_first_not_of(cell[0]) == std::string_view::npos) {
    if (const auto undriven = undriven_level(cell[0])) return undriven;
  }
  const std::optional<Decimal> number = parse_decimal(cell);
  if (!number) return std::nullopt;
  const long double value = number->scaled(0);
  const long double limit = std::ldexp(1.0L, std::min(width, 63));
  const long double lowest = width > 1 ? -limit / 2 : 0;
  if (value != std::floor(value) || value >= limit || value < lowest) return std::nullopt;
  return to_level((static_cast<std::int64_t>(value) >> std::min(offset, 63) & 1) != 0);
}

}  // namespace

void split_cells(std::string_view line, char separator, Cells& cells) {
  cells.clear();
  bool quoted = false;
  std::size_t start = 0;
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (line[i] == '"') quoted = !quoted;
    if (line[i] != separator || quoted) continue;
    cells.push_back(without_blanks(line.substr(start, i - start)));
    start = i + 1;
  }
  cells.push_back(without_blanks(line.substr(start)));
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
}

std::optional<Level> read_bit(std::string_view cell, int radix, int width, int offset) {
  if (cell.size() == 1 && (cell[0] == '0' || cell[0] == '1')) {
    return to_level(cell[0] == '1' && offset == 0);
  }
  const std::string prefix = to_lower(cell.substr(0, 2));
  if (prefix == "0x" && radix != 2 && cell.size() > 2) {
    return bit_of_digits(cell.substr(2), 4, width, offset);
  }
  if (starts_with(prefix, "h")) return bit_of_digits(cell.substr(1), 4, width, offset);
  if (radix == 16) return bit_of_digits(cell, 4, width, offset);
  if (prefix == "0b") return bit_of_digits(cell.substr(2), 1, width, offset);
  if (starts_with(prefix, "b")) return bit_of_digits(cell.substr(1), 1, width, offset);
  if (radix == 10) return bit_of_decimal(cell, width, offset);
  return radix == 0 ? std::nullopt : bit_of_digits(cell, radix == 8 ? 3 : 1, width, offset);
}

std::optional<Decimal> TimeCells::read(std::string_view cell) {
  constexpr std::size_t kDateLength = 19;  // 2024-05-06T07:08:09
  if (cell.size() < kDateLength || cell[4] != '-') return parse_decimal(cell);
  std::string date(cell.substr(0, kDateLength));
  date[10] = 'T';
  std::tm parts{};
  const char* rest = strptime(date.c_str(), "%Y-%m-%dT%H:%M:%S", &parts);
  if (rest != date.c_str() + kDateLength) return parse_decimal(cell);
  const std::int64_t second = timegm(&parts);
  if (!first_second_) first_second_ = second;
  const std::string_view tail = cell.substr(kDateLength);
  return parse_decimal(std::to_string(second - *first_second_) +
                       std::string(tail.substr(0, tail.find_first_of("Zz+-"))));
}

}  // namespace lcdsim::capture
