#pragma once
#include <cstdint>
#include <optional>
#include <vector>

#include "sim/cosim/kernel/clock_wave.h"
#include "sim/design/ports/wiring.h"

namespace lcdsim {

/// Every clock of a running design: those on its ports, and those of its oscillators and PLLs.
class ClockTree {
 public:
  explicit ClockTree(const std::vector<ClockInput>& ports);

  /// These return the generated clock's number. Error past 32.
  std::uint32_t add_oscillator(Frequency frequency);
  std::uint32_t add_pll(double multiply, double divide, double degrees);
  /// A PLL locks once it has seen one period twice, and then starts on its reference's next rise,
  /// at exactly its ratio to the clock that the reference comes from.
  bool reference_rises(std::uint32_t pll, Picoseconds now);

  /// Whether one port is all there is, so that the tickers are not needed.
  [[nodiscard]] bool is_single_port() const { return ports_ == 1 && generators_.empty(); }
  [[nodiscard]] const std::vector<ClockWave>& waves() const { return waves_; }

  [[nodiscard]] Picoseconds next_edge() const { return next_edge_; }
  /// Passes all edges at `next_edge`.
  void tick();
  [[nodiscard]] bool port_level(std::size_t port) const {
    return (levels_ >> (32 + port) & 1) != 0;
  }
  [[nodiscard]] std::uint32_t generated_levels() const { return levels_; }

 private:
  struct Generator {
    std::uint64_t multiply = 1;
    std::uint64_t divide = 1;
    double degrees = 0;
    std::optional<Picoseconds> last_rise;
    Picoseconds last_period{};
    bool running = false;
  };
  struct Running {
    ClockTicker ticker;
    std::uint64_t level_bit;
  };

  std::uint32_t add_generator(const Generator& generator);
  void start(const ClockWave& wave, std::size_t level_bit);

  std::size_t ports_;
  std::vector<Generator> generators_;
  std::vector<ClockWave> waves_;
  std::vector<Running> running_;
  std::uint64_t levels_ = 0;  ///< Generated clocks in the low half, ports in the high one.
  Picoseconds next_edge_ = Picoseconds::max();
};

}  // namespace lcdsim
