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
/// No line's tail is this, since a tail ends at its line feed.
constexpr std::uint64_t kNoTail = 0xFF00 | '\n';

std::uint64_t load_word(const void* bytes) {
  std::uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return le64toh(word);
}

/// The bytes up to and with the next line feed, or eight if it is farther.
std::uint64_t line_tail(const char* bytes) {
  constexpr std::uint64_t kEachByte = 0x0101010101010101;
  const std::uint64_t word = load_word(bytes);
  const std::uint64_t others = word ^ '\n' * kEachByte;
  const std::uint64_t feeds = (others - kEachByte) & ~others & 0x80 * kEachByte;
  return word & (feeds ^ (feeds - 1));
}

std::vector<std::uint64_t> tails_of(const std::vector<std::uint64_t>& keys,
                                    const std::vector<std::uint64_t>& wanted,
                                    std::string_view ending) {
  std::vector<std::uint64_t> tails;
  for (const std::uint64_t key : keys) {
    std::string tail = vcd_code(key);
    if (tail.empty() || std::count(wanted.begin(), wanted.end(), key) > 0) continue;
    if (tail.append(ending).size() > 8 || tails.size() == 1 << kLargestTableBits) continue;
    tail.resize(8);
    tails.push_back(load_word(tail.data()));
  }
  return tails;
}

struct ByteKinds {
  std::uint64_t line_feeds = 0;
  std::uint64_t spaces = 0;
  std::uint64_t bees = 0;
  std::uint64_t digits = 0;  ///< 0, 1, x and z.
};

ByteKinds kinds_in(const char* block) {
  ByteKinds kinds;
#ifdef __SSE2__
#pragma GCC unroll 4
  for (int i = 0; i < 64; i += 16) {
    const __m128i bytes = _mm_loadu_si128(reinterpret_cast<const __m128i*>(block + i));
    const auto matches = [&](char value, char ignored_bit = 0) {
      return _mm_cmpeq_epi8(_mm_or_si128(bytes, _mm_set1_epi8(ignored_bit)), _mm_set1_epi8(value));
    };
    const auto mask = [i](__m128i hits) { return std::uint64_t(_mm_movemask_epi8(hits)) << i; };
    kinds.line_feeds |= mask(matches('\n'));
    kinds.spaces |= mask(matches(' '));
    kinds.bees |= mask(matches('b'));
    kinds.digits |= mask(_mm_or_si128(matches('1', 1), matches('z', 2)));
  }
#else
  for (int i = 0; i < 64; ++i) {
    kinds.line_feeds |= std::uint64_t{block[i] == '\n'} << i;
    kinds.spaces |= std::uint64_t{block[i] == ' '} << i;
    kinds.bees |= std::uint64_t{block[i] == 'b'} << i;
    kinds.digits |= std::uint64_t{(block[i] | 1) == '1' || (block[i] | 2) == 'z'} << i;
  }
#endif
  return kinds;
}

/// Moves each bit on to the next byte, across blocks.
class NextByte {
 public:
  std::uint64_t operator()(std::uint64_t bits) {
    return bits << 1 | std::exchange(carry_, bits >> 63);
  }

 private:
  std::uint64_t carry_ = 0;
};

/// Moves each bit that starts a run on to the byte after the run, as the carry of a sum does.
class PastRun {
 public:
  std::uint64_t operator()(std::uint64_t starts, std::uint64_t runs) {
    const std::uint64_t part = runs + starts;
    const std::uint64_t sum = part + carry_;
    carry_ = static_cast<std::uint64_t>(part < runs) | static_cast<std::uint64_t>(sum < part);
    return sum & ~runs;
  }

 private:
  std::uint64_t carry_ = 0;
};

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
                       const std::vector<std::uint64_t>& wanted, std::string_view ending) {
  const std::vector<std::uint64_t> tails = tails_of(keys, wanted, ending);
  int bits = 6;
  while (bits < kLargestTableBits && (std::size_t{1} << bits) < 8 * tails.size()) ++bits;
  shift_ = 64 - bits;
  const auto fill = [&](std::uint64_t multiplier) {
    table_.assign(std::size_t{1} << bits, kNoTail);
    return std::count_if(tails.begin(), tails.end(), [&](std::uint64_t tail) {
      return std::exchange(table_[tail * multiplier >> shift_], tail) != kNoTail;
    });
  };
  constexpr std::uint64_t kGolden = 0x9E3779B97F4A7C15;
  std::ptrdiff_t fewest_lost = PTRDIFF_MAX;
  std::uint64_t multiplier = kGolden;
  for (std::size_t work = 0; fewest_lost > 0 && work < 200'000; work += tails.size()) {
    if (const std::ptrdiff_t lost = fill(multiplier); lost < fewest_lost) {
      fewest_lost = lost;
      multiplier_ = multiplier;
    }
    multiplier *= kGolden;
  }
  fill(multiplier_);
}

inline std::uint64_t VcdSkimmer::unknown_codes(const char* block, std::uint64_t codes) const {
  std::uint64_t unknown = 0;
  for (; codes != 0; codes &= codes - 1) {
    const std::uint64_t tail = line_tail(block + __builtin_ctzll(codes));
    if (__builtin_expect(table_[tail * multiplier_ >> shift_] != tail, 0))
      unknown |= codes & -codes;
  }
  return unknown;
}

/// An idle change is one digit, or "b", digits and a space; and then a code from the table.
void VcdSkimmer::classify(std::string_view text) {
  text_ = text.substr(0, text.rfind('\n') + 1);
  blocks_.resize(text_.size() / 64 + 2);
  NextByte after_line_feed;
  NextByte after_bee;
  NextByte after_value;
  PastRun after_digits;
  std::uint64_t lines = 0;
  for (std::size_t i = 0; i + 1 < blocks_.size(); ++i) {
    const char* bytes = text_.data() + 64 * i;
    const ByteKinds kinds = kinds_in(bytes);
    const std::uint64_t starts = after_line_feed(kinds.line_feeds);
    const std::uint64_t vectors = after_bee(starts & kinds.bees);
    const std::uint64_t vector_ends = after_digits(vectors & kinds.digits, kinds.digits);
    const std::uint64_t codes = after_value((starts & kinds.digits) | (vector_ends & kinds.spaces));
    const std::uint64_t malformed = (starts & ~kinds.digits & ~kinds.bees) |
                                    (vectors & ~kinds.digits) | (vector_ends & ~kinds.spaces);
    blocks_[i] = {kinds.line_feeds, malformed | unknown_codes(bytes, codes), lines};
    lines += __builtin_popcountll(kinds.line_feeds);
  }
}

bool VcdSkimmer::take_time_line(std::size_t start, std::uint64_t& time) const {
  if (text_[start] != '#' || text_[start - 1] != '\n') return false;
  const std::uint64_t here = blocks_[start / 64].line_feeds >> start % 64;
  const std::uint64_t next = blocks_[start / 64 + 1].line_feeds << 1 << (63 - start % 64);
  if ((here | next) == 0) return false;
  const std::size_t feed = start + __builtin_ctzll(here | next);
  const std::size_t end = text_[feed - 1] == '\r' ? feed - 1 : feed;
  return take_time(&text_[start + 1], end - start - 1, time);
}

/// The end of the text if there is none.
std::size_t VcdSkimmer::first_stop(std::size_t after, std::uint64_t& time) const {
  std::uint64_t later = ~1ULL << after % 64;
  for (std::size_t i = after / 64; i + 1 < blocks_.size(); ++i, later = ~0ULL) {
    for (std::uint64_t stops = blocks_[i].stops & later; stops != 0; stops &= stops - 1) {
      const std::size_t stop = 64 * i + __builtin_ctzll(stops);
      if (stop >= text_.size()) return text_.size();
      if (!take_time_line(stop, time)) return stop;
    }
  }
  return text_.size();
}

std::uint64_t VcdSkimmer::lines_before(std::size_t offset) const {
  const Block& block = blocks_[offset / 64];
  return block.lines_before + __builtin_popcountll(block.line_feeds & ~(~0ULL << offset % 64));
}

void VcdSkimmer::skim(VcdTokens& tokens, std::uint64_t& time) {
  const std::string_view ahead = tokens.ahead();
  const std::size_t returns = !ahead.empty() && ahead[0] == '\r' ? 1 : 0;
  if (ahead.size() <= returns || ahead[returns] != '\n') return;
  if (std::exchange(classified_at_, tokens.refills()) != tokens.refills()) classify(ahead);
  // From one line feed to another: the parser takes the last, so no place is past the file's end.
  const std::size_t from = ahead.data() + returns - text_.data();
  const std::size_t to = text_.rfind('\n', first_stop(from, time) - 1);
  tokens.skip(returns + to - from, lines_before(to) - lines_before(from));
}

}  // namespace lcdsim::capture
