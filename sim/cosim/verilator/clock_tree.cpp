#include "sim/cosim/verilator/clock_tree.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace lcdsim {
namespace {

constexpr std::size_t kMostClocks = 32;
constexpr double kFastestGenerated = 1e10;

/// Vendors allow eighths, so thousandths are exact.
std::uint64_t in_thousandths(double factor) {
  if (!(factor >= 0.001 && factor <= 1e9)) throw Error("a PLL's ratio is zero or out of range");
  return std::llround(factor * 1000);
}

}  // namespace

ClockTree::ClockTree(const std::vector<ClockInput>& ports,
                     const std::vector<Circuit::Clock>& used) {
  if (ports.size() > kMostClocks) throw Error("a design may have 32 clock ports at most");
  for (const ClockInput& port : ports) waves_.emplace_back(port.frequency);
  for (std::size_t terminal = 0; terminal < used.size(); ++terminal) {
    start(waves_[used[terminal].index], kMostClocks + terminal, used[terminal].only_reference);
  }
}

void ClockTree::start(const ClockWave& wave, std::size_t level_bit, bool only_reference) {
  if (wave.frequency().hertz > kFastestGenerated) throw Error("a PLL would run above 10 GHz");
  if (level_bit < kMostClocks) waves_.push_back(wave);
  ++arrangement_;
  running_.push_back({wave, ClockTicker(wave), 0, std::uint64_t{1} << level_bit, only_reference});
  find_next_edge();
}

void ClockTree::find_next_edge() {
  next_edge_ = Picoseconds::max();
  for (const Running& clock : running_) next_edge_ = std::min(next_edge_, clock.ticker.next());
}

std::uint32_t ClockTree::add_generator(const Generator& generator) {
  if (generators_.size() == kMostClocks) {
    throw Error("a design may have 32 outputs of oscillators and PLLs at most");
  }
  generators_.push_back(generator);
  return generators_.size() - 1;
}

std::uint32_t ClockTree::add_oscillator(Frequency frequency) {
  const std::uint32_t number = add_generator({});
  generators_.back().locked = true;
  start(ClockWave(frequency), number);
  return number;
}

std::uint32_t ClockTree::add_pll(double multiply, double divide, double degrees, bool edges_used) {
  return add_generator(
      {in_thousandths(multiply), in_thousandths(divide), degrees, edges_used, std::nullopt});
}

bool ClockTree::reference_rises(std::uint32_t pll, Picoseconds now) {
  constexpr Picoseconds kRounding{1};
  Generator& generator = generators_.at(pll);
  const std::optional<Picoseconds> last = std::exchange(generator.last_rise, now);
  if (generator.running) return lock(generator);
  if (!last || *last == now) return false;
  const Picoseconds period = now - *last;
  const Picoseconds previous = std::exchange(generator.last_period, period);
  if (std::chrono::abs(period - previous) > kRounding) return false;
  for (const Running& clock : running_) {
    const ClockWave source = clock.wave;
    if (!source.has_edge_at(now) || !source.has_edge_at(*last)) continue;
    const std::uint64_t edge = source.edges_before(now) + 1;
    const std::uint64_t edges = edge - 1 - source.edges_before(*last);
    if (generator.edges_used)
      start(source.scaled(edge + edges, 2 * generator.multiply, edges * generator.divide)
                .delayed(generator.degrees),
            pll);
    generator.running = true;
    break;
  }
  return false;
}

bool ClockTree::lock(Generator& pll) {
  pll.locked = true;
  if (std::all_of(generators_.begin(), generators_.end(),
                  [](const Generator& other) { return other.locked; })) {
    const auto is_spent = [](const Running& clock) { return clock.only_reference; };
    ++arrangement_;
    running_.erase(std::remove_if(running_.begin(), running_.end(), is_spent), running_.end());
    find_next_edge();
  }
  return true;
}

void ClockTree::pass(std::size_t clock, std::uint64_t edges) {
  Running& passed = running_[clock];
  passed.done += edges;
  passed.ticker = ClockTicker(passed.wave, passed.done);
  if (edges % 2 != 0) levels_ ^= passed.level_bit;
  find_next_edge();
}

void ClockTree::tick() {
  const Picoseconds now = std::exchange(next_edge_, Picoseconds::max());
  ticked_ = 0;
  for (Running& clock : running_) {
    if (clock.ticker.next() == now) {
      clock.ticker.tick();
      ++clock.done;
      levels_ ^= clock.level_bit;
      ticked_ |= clock.level_bit;
    }
    next_edge_ = std::min(next_edge_, clock.ticker.next());
  }
}

}  // namespace lcdsim
