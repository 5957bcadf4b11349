#include "sim/capture/pin_proposal.h"

#include <algorithm>
#include <array>

#include "sim/pins/traffic_score.h"

namespace lcdsim::capture {
namespace {

using Channels = std::vector<std::size_t>;
/// All channels just before each fall of one of them.
using Latched = std::vector<std::uint32_t>;

constexpr std::size_t kChangesLookedAt = 500'000;
constexpr std::size_t kPulsesLookedAt = 96;
constexpr std::size_t kFewestPulses = 8;
constexpr std::size_t kFewestCodes = 6;
constexpr std::size_t kStrobesTried = 4;
constexpr std::size_t kMostPermuted = 7;
constexpr std::size_t kMostVarying = 14;
constexpr double kConvincing = 0.7;

struct Reading {
  std::size_t enable = 0;
  std::size_t rs = 0;
  std::optional<std::size_t> rw;
  Channels data;  ///< DB7 first.
  double score = 0;
};

/// One channel, taken as if it were E.
struct Latching {
  std::size_t channel = 0;
  std::size_t falls = 0;
  Latched latched;
};

/// E pulses more often than any other line of its bus, so only the busiest are kept.
std::vector<Latching> busiest_strobes(const Trace& trace, std::size_t channels) {
  std::vector<Latching> strobes(channels);
  Trace::Cursor cursor(trace);
  std::uint32_t last = 0;
  std::uint32_t risen = 0;
  for (std::size_t count = 0; count < kChangesLookedAt; ++count) {
    const Trace::Entry* entry = cursor.next();
    if (entry == nullptr || entry->gap) break;
    const std::uint32_t now = entry->levels.high;
    for (std::size_t channel = 0; channel < channels; ++channel) {
      if (((last & ~now & risen) >> channel & 1) == 0) continue;
      strobes[channel].channel = channel;
      ++strobes[channel].falls;
      Latched& own = strobes[channel].latched;
      if (own.size() == kPulsesLookedAt) continue;
      own.push_back(last);
      // Long runs of polls say nothing more. Dropping two pulses keeps the pairing.
      if (own.size() > 10 && std::equal(own.end() - 2, own.end(), own.end() - 4)) {
        own.resize(own.size() - 2);
      }
    }
    if (count > 0) risen |= now & ~last;
    last = now;
  }
  std::stable_sort(strobes.begin(), strobes.end(),
                   [](const Latching& a, const Latching& b) { return a.falls > b.falls; });
  while (strobes.size() > kStrobesTried ||
         (!strobes.empty() && strobes.back().falls < kFewestPulses)) {
    strobes.pop_back();
  }
  return strobes;
}

double score_from(const std::vector<Pulse>& pulses, bool eight_bit, bool low_first) {
  const TrafficScore score = score_traffic(pulses, eight_bit, low_first);
  // Any slow counter spells a few letters over and over.
  return score.codes < kFewestCodes ? 0 : score.likelihood;
}

/// Three function sets for 8 bits and one for 4: telling, whatever text follows.
/// Pins that float in reset may latch a few pulses before them.
std::optional<std::size_t> find_wake_up_into_four_bits(const std::vector<Pulse>& pulses) {
  constexpr std::array<int, 5> kNibbles{3, 3, 3, 2, 2};
  const auto found =
      std::search(pulses.begin(), pulses.end(), kNibbles.begin(), kNibbles.end(),
                  [](const Pulse& pulse, int nibble) {
                    return pulse.access == Access::Instruction && pulse.db.high >> 4 == nibble;
                  });
  return found == pulses.end() ? std::nullopt : std::optional(found - pulses.begin());
}

double score_of(const Reading& reading, const Latched& latched) {
  std::vector<Pulse> pulses(latched.size());
  std::uint32_t kinds = 0;
  for (std::size_t i = 0; i < latched.size(); ++i) {
    const auto high = [&](std::size_t channel) { return (latched[i] >> channel & 1) != 0; };
    pulses[i].access = to_access(high(reading.rs), reading.rw && high(*reading.rw));
    kinds |= 1U << static_cast<int>(pulses[i].access);
    for (std::size_t line = 0; line < reading.data.size(); ++line) {
      pulses[i].db.set_line(static_cast<int>(7 - line), to_level(high(reading.data[line])));
    }
  }
  if ((kinds & 3) != 3) return 0;  // Both instructions and text are needed to tell.
  const double from_reset = score_from(pulses, true, false);
  if (reading.data.size() == 8) return from_reset;
  if (const auto first = find_wake_up_into_four_bits(pulses)) {
    // The fault that the user is looking for may garble all that comes after the first words.
    constexpr std::size_t kFirstWords = 32;
    pulses.erase(pulses.begin(), pulses.begin() + static_cast<std::ptrdiff_t>(*first));
    const double of_all = score_from(pulses, true, false);
    pulses.resize(std::min(pulses.size(), kFirstWords));
    return (of_all + score_from(pulses, true, false)) / 2 + 0.25;
  }
  // Four lines read as whole bytes say less than they seem to.
  const bool initialises = pulses[0].access == Access::Instruction && pulses[0].db.high >> 5 == 1;
  return std::max({initialises ? from_reset : 0, score_from(pulses, false, false),
                   score_from(pulses, false, true)});
}

/// People wire data lines in order, so those come first and win ties.
std::vector<Channels> data_orders(const Channels& free, bool permute) {
  std::vector<Channels> orders;
  for (const std::size_t width : {8, 4}) {
    for (std::size_t first = 0; first + width <= free.size(); ++first) {
      const Channels run(free.begin() + first, free.begin() + first + width);
      orders.emplace_back(run.rbegin(), run.rend());
      orders.push_back(run);
    }
  }
  if (!permute || free.size() < 4) return orders;
  Channels order = free;
  do {
    orders.emplace_back(order.begin(), order.begin() + 4);
    std::reverse(order.begin() + 4, order.end());
  } while (std::next_permutation(order.begin(), order.end()));
  return orders;
}

void improve(Reading& best, std::size_t enable, const Latched& latched) {
  Channels varying;
  for (std::size_t channel = 0; channel < kMaxProbes; ++channel) {
    const auto differs = [&](std::uint32_t word) {
      return ((word ^ latched[0]) >> channel & 1) != 0;
    };
    if (std::any_of(latched.begin(), latched.end(), differs)) varying.push_back(channel);
  }
  if (varying.size() > kMostVarying) return;
  for (const std::size_t rs : varying) {
    // R/W on the same channel as RS stands for none.
    for (const std::size_t rw : varying) {
      Channels free;
      std::copy_if(varying.begin(), varying.end(), std::back_inserter(free),
                   [&](std::size_t channel) { return channel != rs && channel != rw; });
      for (Channels& data : data_orders(free, varying.size() <= kMostPermuted)) {
        Reading reading{enable, rs, rw == rs ? std::nullopt : std::optional(rw), std::move(data)};
        // A line left unexplained counts against a reading.
        reading.score = score_of(reading, latched) -
                        0.02 * static_cast<double>(free.size() - reading.data.size());
        if (reading.score > best.score + 1e-9) best = reading;
      }
    }
  }
}

PinMap map_of(const Reading& reading, const std::vector<SignalBit>& channels) {
  PinMap map;
  map.assign(PinRole::E, {channels[reading.enable]});
  map.assign(PinRole::Rs, {channels[reading.rs]});
  if (reading.rw) map.assign(PinRole::Rw, {channels[*reading.rw]});
  for (std::size_t line = 0; line < reading.data.size(); ++line) {
    map.assign(data_line(static_cast<int>(7 - line)), {channels[reading.data[line]]});
  }
  return map;
}

}  // namespace

std::vector<SignalBit> channels_of(const FileFacts& facts) {
  std::vector<SignalBit> channels;
  std::set<std::size_t> ids;
  for (std::size_t signal = 0; signal < facts.signals.size(); ++signal) {
    if (!ids.insert(facts.signals[signal].id).second) continue;
    const int width = facts.analog.count(signal) > 0 ? 0 : facts.signals[signal].width();
    if (channels.size() + width > kMaxProbes) return {};
    for (int offset = 0; offset < width; ++offset) channels.push_back({signal, offset});
  }
  return channels;
}

std::optional<PinMap> propose_pins(const Trace& trace, const std::vector<SignalBit>& channels) {
  const std::vector<Latching> strobes = busiest_strobes(trace, channels.size());
  Reading best;
  for (const Latching& strobe : strobes) improve(best, strobe.channel, strobe.latched);
  if (best.score < kConvincing) return std::nullopt;
  PinMap map = map_of(best, channels);
  for (const auto& [other, falls, latched] : strobes) {
    const bool used = other == best.enable || other == best.rs || other == best.rw ||
                      std::count(best.data.begin(), best.data.end(), other) > 0;
    if (used || score_of(best, latched) < kConvincing) continue;
    const auto [first, second] = std::minmax(best.enable, other);
    map.assign(PinRole::E, {channels[second], channels[first]});
  }
  return map;
}

}  // namespace lcdsim::capture
