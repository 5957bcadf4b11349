#include "sim/capture/vcd/tokens.h"

#include "sim/support/text.h"

namespace lcdsim::capture {
namespace {

constexpr std::size_t kLongestBlankRun = 16 << 20;

bool is_blank(char c) {
  return c == ' ' || (c >= '\t' && c <= '\r');
}

}  // namespace

bool VcdTokens::refill() {
  ++refills_;
  return text_.extend();
}

std::string_view VcdTokens::next() {
  std::uint64_t lines = 0;
  for (std::size_t blanks = 0;;) {
    const std::string_view text = text_.view();
    std::size_t start = 0;
    for (; start < text.size() && is_blank(text[start]); ++start) lines += text[start] == '\n';
    text_.drop(start);
    if (start < text.size()) break;
    if ((blanks += start) > kLongestBlankRun) {
      throw Error(place(), "more than 16 MiB of blank space follows, which is over the limit");
    }
    if (!refill()) {
      ran_out_ = true;
      return {};
    }
  }
  line_ += lines;
  std::size_t length = 0;
  do {
    const std::string_view text = text_.view();
    while (length < text.size() && !is_blank(text[length])) ++length;
    ran_out_ = length == text.size();
  } while (ran_out_ && refill());
  if (length > Stream::kLongestRun)
    throw Error(place(), "a word is longer than the limit of 1 MiB");
  const std::string_view word = text_.view().substr(0, length);
  text_.drop(length);
  return word;
}

std::uint64_t vcd_key(std::string_view code) {
  constexpr std::uint64_t kHashed = 1ULL << 63;
  if (code.size() > 7) return std::hash<std::string_view>{}(code) | kHashed;
  // The length keeps codes apart that differ only in zero bytes.
  std::uint64_t key = static_cast<std::uint64_t>(code.size()) << 56;
  for (std::size_t i = 0; i < code.size(); ++i) {
    key |= static_cast<std::uint64_t>(static_cast<unsigned char>(code[i])) << 8 * i;
  }
  return key;
}

std::string vcd_code(std::uint64_t key) {
  std::string code(key >> 56 > 7 ? 0 : key >> 56, ' ');
  for (std::size_t i = 0; i < code.size(); ++i) code[i] = static_cast<char>(key >> 8 * i);
  return code;
}

bool is_keyword(std::string_view word, std::string_view keyword) {
  return word.size() == keyword.size() && to_lower(word) == keyword;
}

}  // namespace lcdsim::capture
