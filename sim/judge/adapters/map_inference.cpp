#include "sim/judge/adapters/map_inference.h"

#include <algorithm>

#include <cctype>
#include <set>
#include <utility>

namespace lcdsim {
namespace {

constexpr std::size_t kLatchesWeighed = 128;
constexpr std::size_t kFewestLatches = 4;
constexpr int kRsHigh = 16;  ///< In a write, above the nibble.
constexpr int kClearLead = 6;

int likelihood_of_character(int code) {
  if (code < 0x20) return 0;  // A custom glyph, or a row of one.
  if (code > 0x7E) return -3;
  if (std::string_view(" etaoinsrl").find(static_cast<char>(code)) != std::string_view::npos)
    return 4;
  return std::isalnum(code) != 0 ? 3 : 1;
}

int likelihood_of_instruction(int code) {
  const auto among = [code](std::initializer_list<int> codes) {
    return std::count(codes.begin(), codes.end(), code) > 0;
  };
  if (among({0x01, 0x06, 0x0C, 0x28, 0x80, 0xC0})) return 5;
  if (among({0x02, 0x08, 0x0E, 0x0F, 0x94, 0xD4})) return 3;
  if (code >= 0x80) return (code & 0x3F) < 0x28 ? 1 : -3;
  return among({0x04, 0x07, 0x0D, 0x10, 0x14, 0x18, 0x1C, 0x20}) || (code & 0xC7) == 0x40 ? 1 : -3;
}

/// By RS and the byte.
const std::array<int, 512>& likelihoods() {
  static const std::array<int, 512> table = [] {
    std::array<int, 512> values{};
    for (int code = 0; code < 256; ++code) {
      values[code] = likelihood_of_instruction(code);
      values[256 + code] = likelihood_of_character(code);
    }
    return values;
  }();
  return table;
}

/// The port just before each fall of one of its bits.
struct Latches {
  PortWords words;
  std::size_t alone = 0;  ///< Falls in which no other bit moved, as a sound driver's E makes.

  Latches(const PortWords& written, int bit) {
    for (std::size_t i = 1; i < written.size() && words.size() < kLatchesWeighed; ++i) {
      if (((written[i - 1] & ~written[i]) >> bit & 1) == 0) continue;
      words.push_back(written[i - 1]);
      alone += (written[i - 1] ^ written[i]) == 1 << bit ? 1 : 0;
    }
  }

  [[nodiscard]] std::size_t kinds() const { return std::set(words.begin(), words.end()).size(); }
  [[nodiscard]] bool look_like_enable() const {
    return words.size() >= kFewestLatches && alone * 4 >= words.size() * 3 && kinds() > 1;
  }
};

/// The traffic under one map.
struct MapReading {
  PortMap map;
  int score = 0;
  int bytes = 0;
  int characters = 0;
  bool initialises = false;

  MapReading(const PortMap& tried, const Latches& latches) : map(tried) {
    std::array<int, kLatchesWeighed> writes{};
    int count = 0;
    for (const std::uint8_t word : latches.words) {
      if (map.rw && (word >> *map.rw & 1) != 0) continue;
      writes[count++] = map.nibble(word) | (word >> map.rs & 1) * kRsHigh;
    }
    weigh(writes.data(), count);
  }

  [[nodiscard]] bool averages(int each) const { return bytes >= 2 && score >= each * bytes; }
  [[nodiscard]] bool shows_text() const { return initialises && characters > 0 && averages(2); }

 private:
  /// Pairs the nibbles in the likeliest way, which finds the phase and gets over a slip.
  void weigh(const int* writes, int count) {
    const int* const likelihood = likelihoods().data();
    int before_last = 0;
    int data = 0;
    for (int i = 0; i < count; ++i) {
      const int now = writes[i];
      const int last = i > 0 ? writes[i - 1] : -1;
      const bool wakes =
          (now == 3 && i + 1 < count && writes[i + 1] >> 1 == 1) || (now == 2 && last == 3);
      int best = score + (wakes ? 3 : i == 0 || i == count - 1 ? 0 : -4);
      if (i > 0 && (last ^ now) < kRsHigh) {
        best = std::max(best, before_last + likelihood[last << 4 | (now & 15)]);
      }
      before_last = std::exchange(score, best);
      data += now / kRsHigh;
      // The switch to four bits, and then a whole function set.
      initialises |= i >= 2 && writes[i - 2] == 2 && last == 2 &&
                     (now == 8 || now == 0 || now == 12) && (i <= 3 || writes[i - 3] == 3);
    }
    bytes = count / 2;
    characters = data / 2;
  }
};

/// R/W is a spare bit that is high only while all of DB is let go, and never beside a write's text.
std::optional<int> find_read_bit(const Latches& latches, const PortMap& map) {
  unsigned data = 0;
  for (const int bit : map.db) data |= 1U << bit;
  unsigned in_reads = 0;
  unsigned elsewhere = data | 1U << map.e | 1U << map.rs;
  for (const std::uint8_t word : latches.words)
    ((word & data) == data ? in_reads : elsewhere) |= word;
  for (int bit = 0; bit < 8; ++bit) {
    if (((in_reads & ~elsewhere) >> bit & 1) != 0) return bit;
  }
  return std::nullopt;
}

/// The best of all maps, and how far the next is behind.
struct MapSearch {
  std::optional<MapReading> best;
  int lead = 0;
  std::size_t kinds = 0;

  explicit MapSearch(const std::vector<Latches>& by_bit) {
    std::size_t most = kFewestLatches;
    for (const Latches& latches : by_bit) most = std::max(most, latches.words.size());
    for (int e = 0; e < 8; ++e) {
      // No line falls more often than E. Where several fill the window, E is the one that falls
      // alone.
      const Latches& latches = by_bit[e];
      if (latches.words.size() + 2 < most) continue;
      if (most < kLatchesWeighed || latches.look_like_enable()) try_with_enable(e, latches);
    }
  }

 private:
  void try_with_enable(int e, const Latches& latches) {
    std::array<int, 7> bits{};
    for (int i = 0; i < 7; ++i) bits[i] = i < e ? i : i + 1;
    do {
      if (bits[5] > bits[6]) continue;  // The order of the spare two is of no account.
      PortMap map{bits[0], {}, e, {bits[1], bits[2], bits[3], bits[4]}};
      map.rw = find_read_bit(latches, map);
      const MapReading reading(map, latches);
      if (best && reading.score <= best->score) {
        lead = std::min(lead, best->score - reading.score);
        continue;
      }
      lead = reading.score - (best ? best->score : 0);
      best = reading;
      kinds = latches.kinds();
    } while (std::next_permutation(bits.begin(), bits.end()));
  }
};

}  // namespace

std::optional<InferredMap> infer_map(const PortWords& words, Chip chip,
                                     const std::optional<PortMap>& favourite) {
  std::vector<Latches> by_bit;
  by_bit.reserve(8);
  for (int bit = 0; bit < 8; ++bit) by_bit.emplace_back(words, bit);
  const auto read = [&](const PortMap& map) { return MapReading(map, by_bit[map.e]); };

  const PortMap first = favourite.value_or(boards_with(chip).front().map);
  MapReading known = read(first);
  int to_beat = std::max(known.score, 0) + kClearLead;
  for (const KnownBoard& board : boards_with(chip)) {
    if (const MapReading other = read(board.map); other.score > to_beat) {
      known = other;
      to_beat = other.score;
    }
  }
  if (known.shows_text()) return InferredMap{known.map, known.score, true, true};

  const MapSearch search(by_bit);
  const std::optional<MapReading>& best = search.best;
  if (best && best->initialises && best->averages(1)) {
    const int needed = known.initialises ? std::max(2 * kClearLead, best->score / 4) : kClearLead;
    if (best->score > known.score + needed) {
      return InferredMap{best->map, best->score, best->shows_text() && search.lead >= kClearLead,
                         true};
    }
  }
  const bool pulses = by_bit[known.map.e].look_like_enable();
  // Text alone must be long and varied to tell one of thousands of maps. Only a shift register's
  // boards differ so much that this is likelier than a known one.
  const bool by_text = best && best->averages(2) && best->bytes >= 12 && search.kinds >= 10 &&
                       search.lead > 0 && best->score > known.score + best->score / 8;
  const bool plausible = known.initialises || (known.averages(1) && (pulses || known.bytes >= 16));
  if (by_text && !known.initialises && (chip == Chip::Hc595 || !plausible)) {
    return InferredMap{best->map, best->score};
  }
  if (plausible) return InferredMap{known.map, known.score, false, known.initialises};
  if (chip == Chip::Hc595) return std::nullopt;
  // Faulty traffic still shows its board by where E is.
  if (by_bit[first.e].look_like_enable()) return InferredMap{first};
  for (const KnownBoard& board : boards_with(chip)) {
    if (by_bit[board.map.e].look_like_enable()) return InferredMap{board.map};
  }
  return std::nullopt;
}

}  // namespace lcdsim
