#include "sim/capture/vcd/skimmer.h"

#include <endian.h>
#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include <algorithm>
#include <cstring>
#include <utility>

namespace lcdsim::capture {
namespace {

constexpr int kLargestTableBits = 20;
constexpr std::size_t kLongestPackedCode = 7;
/// A load from any bit of a bitmap gives at least this many.
constexpr std::size_t kBitsPerLoad = 56;

std::uint64_t load_word(const void* bytes) {
  std::uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return le64toh(word);
}

struct BlockBits {
  std::uint64_t line_feeds = 0;
  std::uint64_t digits = 0;
};

BlockBits classify_block(const char* block) {
  BlockBits bits;
#ifdef __SSE2__
#pragma GCC unroll 4
  for (int i = 0; i < 64; i += 16) {
    const __m128i bytes = _mm_loadu_si128(reinterpret_cast<const __m128i*>(block + i));
    const auto matches = [&](char ignored_bit, char value) {
      return _mm_cmpeq_epi8(_mm_or_si128(bytes, _mm_set1_epi8(ignored_bit)), _mm_set1_epi8(value));
    };
    const auto mask = [i](__m128i hits) { return std::uint64_t(_mm_movemask_epi8(hits)) << i; };
    bits.line_feeds |= mask(matches(0, '\n'));
    bits.digits |= mask(_mm_or_si128(matches(1, '1'), matches(2, 'z')));
  }
#else
  for (int i = 0; i < 64; ++i) {
    bits.line_feeds |= std::uint64_t{block[i] == '\n'} << i;
    bits.digits |= std::uint64_t{(block[i] | 1) == '1' || (block[i] | 2) == 'z'} << i;
  }
#endif
  return bits;
}

/// One to eight decimal digits at once.
bool parse_eight(const char* digits, std::size_t count, std::uint64_t& value) {
  constexpr std::uint64_t kZeros = 0x3030303030303030;
  std::uint64_t word = (load_word(digits) ^ kZeros) << 8 * (8 - count);
  const bool valid = ((word | (word + 0x7676767676767676)) & 0x8080808080808080) == 0;
  word = (word * 10 + (word >> 8)) & 0x00FF00FF00FF00FF;
  word = (word * 100 + (word >> 16)) & 0x0000FFFF0000FFFF;
  value = (word * 10000 + (word >> 32)) & 0xFFFFFFFF;
  return valid;
}

bool take_time(const char* digits, std::size_t count, std::uint64_t& time) {
  if (count == 0 || count > 18) return false;
  std::size_t done = (count - 1) % 8 + 1;
  std::uint64_t value = 0;
  bool valid = parse_eight(digits, done, value);
  for (std::uint64_t part = 0; done < count; done += 8) {
    valid &= parse_eight(digits + done, 8, part);
    value = value * 100'000'000 + part;
  }
  if (!valid || value < time) return false;
  time = value;
  return true;
}

}  // namespace

VcdSkimmer::VcdSkimmer(const std::vector<std::uint64_t>& keys,
                       const std::vector<std::uint64_t>& wanted) {
  int bits = 6;
  while (bits < kLargestTableBits && (std::size_t{1} << bits) < 8 * keys.size()) ++bits;
  shift_ = 64 - bits;
  const auto fill = [&](std::uint64_t multiplier) {
    table_.assign(std::size_t{1} << bits, 0);
    std::size_t lost = 0;
    for (const std::uint64_t key : keys) {
      if (std::find(wanted.begin(), wanted.end(), key) != wanted.end()) continue;
      lost += std::exchange(table_[key * multiplier >> shift_], key) != 0;
    }
    return lost;
  };
  constexpr std::uint64_t kGolden = 0x9E3779B97F4A7C15;
  std::size_t fewest_lost = keys.size() + 1;
  std::uint64_t multiplier = kGolden;
  for (std::size_t work = 0; fewest_lost > 0 && work < 200'000; work += keys.size()) {
    if (const std::size_t lost = fill(multiplier); lost < fewest_lost) {
      fewest_lost = lost;
      multiplier_ = multiplier;
    }
    multiplier *= kGolden;
  }
  fill(multiplier_);
}

void VcdSkimmer::classify(std::string_view text) {
  const std::size_t blocks = text.size() / 64 + 1;
  text_ = text.data();
  line_feeds_.resize(blocks);
  digits_.assign(blocks + 2, 0);
  for (std::size_t block = 0; block < blocks; ++block) {
    const BlockBits bits = classify_block(text_ + 64 * block);
    line_feeds_[block] = bits.line_feeds;
    digits_[block] = htole64(bits.digits);
  }
  line_feeds_.back() &= (1ULL << text.size() % 64) - 1;
}

inline std::size_t VcdSkimmer::digits_from(std::size_t offset) const {
  const char* bitmap = reinterpret_cast<const char*>(digits_.data());
  for (std::size_t count = 0;; count += kBitsPerLoad) {
    const std::uint64_t bits = load_word(bitmap + (offset + count) / 8) >> offset % 8;
    const std::size_t run = __builtin_ctzll(~bits | 1ULL << kBitsPerLoad);
    if (run < kBitsPerLoad) return count + run;
  }
}

inline bool VcdSkimmer::is_idle_change(std::size_t start, std::size_t end) const {
  // Either "b", digits and a space, or one digit; then the code.
  const std::size_t vector = text_[start] == 'b';
  const std::size_t digits = digits_from(start + vector);
  const std::size_t code = start + 1 + ((digits + 1) & -vector);
  const std::size_t length = end - code;
  const std::size_t spaced = text_[code - 1] == ' ';
  const std::uint64_t bytes = load_word(text_ + code) & ((1ULL << 8 * (length % 8)) - 1);
  const std::uint64_t key = bytes | static_cast<std::uint64_t>(length) << 56;
  const std::uint64_t faults = (table_[key * multiplier_ >> shift_] ^ key) | (vector ^ spaced) |
                               (digits == 0) | (length - 1 >= kLongestPackedCode);
  return faults == 0;
}

void VcdSkimmer::skim(VcdTokens& tokens, std::uint64_t& time) {
  const std::string_view ahead = tokens.ahead();
  if (ahead.empty() || (ahead[0] != '\n' && ahead[0] != '\r')) return;
  if (std::exchange(classified_at_, tokens.refills()) != tokens.refills()) classify(ahead);

  const std::size_t first = ahead.data() - text_;
  std::size_t start = first;
  std::uint64_t lines = 0;
  const auto pass_lines = [&] {
    std::uint64_t from_first = ~0ULL << first % 64;
    for (std::size_t block = first / 64; block < line_feeds_.size(); ++block, from_first = ~0ULL) {
      for (std::uint64_t feeds = line_feeds_[block] & from_first; feeds != 0; feeds &= feeds - 1) {
        const std::size_t feed = 64 * block + __builtin_ctzll(feeds);
        const std::size_t end = feed - (feed > start && text_[feed - 1] == '\r');
        // The first line is the empty rest of one that the parser has read.
        const bool passed = text_[start] == '#'
                                ? take_time(text_ + start + 1, end - start - 1, time)
                                : is_idle_change(start, end) || (end == first);
        if (!passed) return;
        start = feed + 1;
        ++lines;
      }
    }
  };
  pass_lines();
  // The last line feed stays, so that a place is never on a line after the file's last.
  if (lines > 0) tokens.skip(start - first - 1, lines - 1);
}

}  // namespace lcdsim::capture
