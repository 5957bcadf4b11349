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

ClockTree::ClockTree(const std::vector<ClockInput>& ports) : ports_(ports.size()) {
  if (ports_ > kMostClocks) throw Error("a design may have 32 clock ports at most");
  for (std::size_t port = 0; port < ports_; ++port) {
    start(ClockWave(ports[port].frequency), kMostClocks + port);
  }
}

void ClockTree::start(const ClockWave& wave, std::size_t level_bit) {
  if (wave.frequency().hertz > kFastestGenerated) throw Error("a PLL would run above 10 GHz");
  waves_.push_back(wave);
  running_.push_back({ClockTicker(wave), std::uint64_t{1} << level_bit});
  next_edge_ = std::min(next_edge_, running_.back().ticker.next());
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
  start(ClockWave(frequency), number);
  return number;
}

std::uint32_t ClockTree::add_pll(double multiply, double divide, double degrees) {
  return add_generator({in_thousandths(multiply), in_thousandths(divide), degrees, std::nullopt});
}

bool ClockTree::reference_rises(std::uint32_t pll, Picoseconds now) {
  constexpr Picoseconds kRounding{1};
  Generator& generator = generators_.at(pll);
  const std::optional<Picoseconds> last = std::exchange(generator.last_rise, now);
  if (generator.running || !last || *last == now) return generator.running;
  const Picoseconds period = now - *last;
  const Picoseconds previous = std::exchange(generator.last_period, period);
  if (std::chrono::abs(period - previous) > kRounding) return false;
  for (const ClockWave& source : waves_) {
    if (!source.has_edge_at(now) || !source.has_edge_at(*last)) continue;
    const std::uint64_t edge = source.edges_before(now) + 1;
    const std::uint64_t edges = edge - 1 - source.edges_before(*last);
    start(source.scaled(edge + edges, 2 * generator.multiply, edges * generator.divide)
              .delayed(generator.degrees),
          pll);
    generator.running = true;
    break;
  }
  return false;
}

void ClockTree::tick() {
  const Picoseconds now = std::exchange(next_edge_, Picoseconds::max());
  for (Running& clock : running_) {
    if (clock.ticker.next() == now) {
      clock.ticker.tick();
      levels_ ^= clock.level_bit;
    }
    next_edge_ = std::min(next_edge_, clock.ticker.next());
  }
}

}  // namespace lcdsim
