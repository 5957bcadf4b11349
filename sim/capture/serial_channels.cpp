#include "sim/capture/serial_channels.h"

#include <algorithm>

#include "sim/judge/adapters/i2c_decoder.h"
#include "sim/judge/adapters/map_inference.h"

namespace lcdsim::capture {
namespace {

/// All probes at each change, with a released line high.
using ProbeWords = std::vector<std::uint32_t>;

constexpr std::size_t kSerialChangesLookedAt = 200'000;
constexpr std::size_t kBusiestChannels = 12;

ProbeWords opening_levels(const Trace& trace, std::uint32_t mask) {
  ProbeWords words;
  Trace::Cursor cursor(trace);
  while (const Trace::Entry* entry = cursor.next()) {
    const std::uint32_t word =
        (entry->levels.high | entry->levels.floating | entry->levels.unknown) & mask;
    if (words.empty() || words.back() != word) words.push_back(word);
    if (words.size() == kSerialChangesLookedAt) break;
  }
  return words;
}

bool rises(const ProbeWords& words, std::size_t change, std::size_t probe) {
  return ((words[change] & ~words[change - 1]) >> probe & 1) != 0;
}

struct I2cTraffic {
  std::size_t bytes = 0;
  std::size_t for_expanders = 0;

  I2cTraffic(const ProbeWords& words, std::size_t sda, std::size_t scl) {
    using Event = I2cDecoder::Event;
    I2cDecoder decoder;
    std::size_t starts = 0;
    std::size_t addresses = 0;
    std::size_t cuts = 0;
    for (const std::uint32_t word : words) {
      const Event event = decoder.take((word >> sda & 1) != 0, (word >> scl & 1) != 0);
      starts += event == Event::Start ? 1 : 0;
      cuts += (event == Event::Start || event == Event::Stop) && decoder.bits_cut() > 2 ? 1 : 0;
      if (event != Event::Byte) continue;
      ++bytes;
      addresses += decoder.is_address() ? 1 : 0;
      for_expanders += AdapterChoice{}.could_be_at(decoder.address()) ? 1 : 0;
    }
    // Any two busy lines make STARTs, but seldom with whole bytes between them.
    if (addresses * 3 < starts * 2 || cuts * 3 > starts) bytes = for_expanders = 0;
  }
};

std::vector<std::size_t> find_i2c(const ProbeWords& words, const std::vector<std::size_t>& probes) {
  std::vector<std::size_t> best;
  std::pair<std::size_t, std::size_t> most{0, 0};
  for (const std::size_t sda : probes) {
    for (const std::size_t scl : probes) {
      const I2cTraffic traffic(words, sda, scl);
      if (std::pair(traffic.for_expanders, traffic.bytes) <= most) continue;
      most = {traffic.for_expanders, traffic.bytes};
      best = {sda, scl};
    }
  }
  return best;
}

/// What a shift register would latch. Empty unless the latch mostly follows eight clocks.
PortWords latched_words(const ProbeWords& words, std::size_t data, std::size_t clock,
                        std::size_t latch) {
  PortWords latched;
  std::uint8_t shifted = 0;
  std::size_t clocks = 0;
  std::size_t odd = 0;
  for (std::size_t i = 1; i < words.size() && latched.size() < kWordsWeighed; ++i) {
    if (rises(words, i, clock)) {
      shifted = shifted << 1 | (words[i] >> data & 1);
      ++clocks;
    }
    if (!rises(words, i, latch)) continue;
    odd += clocks == 8 ? 0 : 1;
    clocks = 0;
    latched.push_back(shifted);
    if (odd > 4 + latched.size() / 4) return {};
  }
  return latched;
}

std::vector<std::size_t> find_shift(const ProbeWords& words,
                                    const std::vector<std::size_t>& probes) {
  std::vector<std::size_t> best;
  int best_score = 0;
  for (const std::size_t clock : probes) {
    for (const std::size_t latch : probes) {
      if (latched_words(words, clock, clock, latch).empty()) continue;
      for (const std::size_t data : probes) {
        const auto inferred = infer_map(latched_words(words, data, clock, latch), Chip::Hc595);
        if (!inferred || inferred->score <= best_score) continue;
        best_score = inferred->score;
        best = {data, clock, latch};
      }
    }
  }
  return best;
}

}  // namespace

std::size_t count_i2c_bytes(const Trace& trace, std::size_t sda, std::size_t scl) {
  return I2cTraffic(opening_levels(trace, 1U << sda | 1U << scl), sda, scl).bytes;
}

std::vector<std::size_t> find_serial_channels(const Trace& trace, std::size_t probes,
                                              std::optional<SerialBus> bus) {
  const ProbeWords words = opening_levels(trace, ~0U);
  std::vector<std::size_t> edges(probes);
  std::vector<std::size_t> busy;
  for (std::size_t probe = 0; probe < probes; ++probe) {
    for (std::size_t i = 1; i < words.size(); ++i) edges[probe] += rises(words, i, probe) ? 1 : 0;
    if (edges[probe] > 0) busy.push_back(probe);
  }
  std::stable_sort(busy.begin(), busy.end(), [&](auto a, auto b) { return edges[a] > edges[b]; });
  busy.resize(std::min(busy.size(), kBusiestChannels));
  // A shift register's lines are known by LCD traffic, which is the surer sign.
  const std::vector<std::size_t> shift =
      bus == SerialBus::I2c ? std::vector<std::size_t>{} : find_shift(words, busy);
  return !shift.empty() || bus == SerialBus::Shift ? shift : find_i2c(words, busy);
}

}  // namespace lcdsim::capture
