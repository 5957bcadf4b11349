#include "sim/cosim/trace/history.h"

#include <algorithm>

namespace lcdsim::trace {
namespace {

/// One value of a Progression.
struct Entry {
  const Progression* progression;
  std::uint64_t index;

  [[nodiscard]] std::uint64_t value() const {
    return progression->value + index * progression->step;
  }
  [[nodiscard]] bool is_change() const { return !progression->opens_period; }
  [[nodiscard]] Picoseconds time() const {
    if (index == 0) return progression->first;
    const long double length = (progression->last - progression->first).count();
    return progression->first +
           Picoseconds{std::llround(length * index / (progression->count - 1))};
  }
  /// Only of a change.
  [[nodiscard]] Entry before() const {
    return index > 0 ? Entry{progression, index - 1}
                     : Entry{progression - 1, (progression - 1)->count - 1};
  }
};

std::optional<Entry> entry_at(const std::vector<Progression>& changes, Picoseconds time) {
  time += kBlur / 2;
  const auto begun = [time](const Progression& progression) { return progression.first <= time; };
  const auto after = std::partition_point(changes.begin(), changes.end(), begun);
  if (after == changes.begin()) return std::nullopt;
  const Progression& found = *std::prev(after);
  if (time >= found.last) return Entry{&found, found.count - 1};
  const long double share = static_cast<long double>((time - found.first).count()) /
                            static_cast<long double>((found.last - found.first).count());
  return Entry{&found, static_cast<std::uint64_t>(share * (found.count - 1))};
}

}  // namespace

std::optional<Bits> History::value(NetId net, Picoseconds time) const {
  const auto logged = log_.nets.find(net);
  if (logged == log_.nets.end()) return std::nullopt;
  Bits bits;
  for (const std::vector<Progression>& part : logged->second) {
    const std::optional<Entry> entry = entry_at(part, time);
    bits += entry ? netlist::number(entry->value(), 64)->text : Bits(64, 'x');
  }
  bits.resize(netlist_.nets[net].width, 'x');
  return bits;
}

std::optional<Picoseconds> History::last_change(NetId net, Picoseconds time) const {
  const auto logged = log_.nets.find(net);
  if (logged == log_.nets.end()) return std::nullopt;
  std::optional<Picoseconds> last;
  for (const std::vector<Progression>& part : logged->second) {
    const std::optional<Entry> entry = entry_at(part, time);
    if (entry && entry->is_change()) last = std::max(last, std::optional(entry->time()));
  }
  return last;
}

std::optional<Count> History::count(NetId net, Picoseconds time) const {
  const auto logged = log_.nets.find(net);
  const int width = netlist_.nets[net].width;
  if (logged == log_.nets.end() || width > 64) return std::nullopt;
  const std::vector<Progression>& changes = logged->second[0];
  std::optional<Entry> entry = entry_at(changes, time);
  if (!entry || !changes[0].opens_period) return std::nullopt;
  const auto value_of = [&](const Entry& one) { return one.value() & low_bits(width); };
  Count count;
  count.last = entry->time();
  // To wrap around is no step: it starts the count anew.
  while (entry->is_change()) {
    const std::uint64_t value = value_of(*entry);
    const std::uint64_t earlier = value_of(entry->before());
    if (count.steps == 0) count.up = value > earlier;
    if (count.steps == 0) count.previous = entry->before().time();
    if (value != (count.up ? earlier + 1 : earlier - 1)) break;
    const bool by_ones = width > 1 && entry->index > 0;
    const std::uint64_t steps =
        by_ones ? std::min(entry->index, count.up ? value : low_bits(width) - value) : 1;
    count.steps += steps;
    entry = by_ones ? Entry{entry->progression, entry->index - steps} : entry->before();
  }
  count.start = value_of(*entry);
  count.since = entry->time();
  count.loaded = entry->is_change();
  return count.steps > 0 ? std::optional(count) : std::nullopt;
}

}  // namespace lcdsim::trace
