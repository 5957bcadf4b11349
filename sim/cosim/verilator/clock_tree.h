#pragma once
#include <cstdint>
#include <optional>
#include <vector>

#include "sim/cosim/verilator/circuit.h"

namespace lcdsim {

/// Every clock of a running design: those on its ports, and those of its oscillators and PLLs.
class ClockTree {
 public:
  struct Running {
    ClockWave wave;
    ClockTicker ticker;
    std::uint64_t done;  ///< Edges.
    std::uint64_t level_bit;
    bool only_reference;
  };

  /// Of `ports`, only those that are `used` tick.
  ClockTree(const std::vector<ClockInput>& ports, const std::vector<Circuit::Clock>& used);

  /// These return the generated clock's number. Error past 32.
  std::uint32_t add_oscillator(Frequency frequency);
  std::uint32_t add_pll(double multiply, double divide, double degrees, bool edges_used);
  /// A PLL locks once it has seen one period twice, and then starts on its reference's next rise,
  /// at exactly its ratio to the clock that the reference comes from.
  bool reference_rises(std::uint32_t pll, Picoseconds now);

  /// Whether the terminal clock0 is all there is.
  [[nodiscard]] bool is_single_port() const { return running_.size() == 1 && generators_.empty(); }
  [[nodiscard]] const std::vector<Running>& running() const { return running_; }
  /// Changes whenever a clock starts or stops.
  [[nodiscard]] std::uint64_t arrangement() const { return arrangement_; }
  /// Whether a running clock had an edge in the last `tick`.
  [[nodiscard]] bool ticked(std::size_t clock) const {
    return (ticked_ & running_[clock].level_bit) != 0;
  }
  [[nodiscard]] const std::vector<ClockWave>& waves() const { return waves_; }

  [[nodiscard]] Picoseconds next_edge() const { return next_edge_; }
  /// Passes all edges at `next_edge`.
  void tick();
  /// Passes many edges of one running clock at once.
  void pass(std::size_t clock, std::uint64_t edges);
  [[nodiscard]] bool terminal_level(std::size_t terminal) const {
    return (levels_ >> (32 + terminal) & 1) != 0;
  }
  [[nodiscard]] std::uint32_t generated_levels() const { return levels_; }

 private:
  struct Generator {
    std::uint64_t multiply = 1;
    std::uint64_t divide = 1;
    double degrees = 0;
    bool edges_used = true;
    std::optional<Picoseconds> last_rise;
    Picoseconds last_period{};
    bool running = false;
    bool locked = false;  ///< The design has been told so.
  };

  std::uint32_t add_generator(const Generator& generator);
  void start(const ClockWave& wave, std::size_t level_bit, bool only_reference = false);
  void find_next_edge();
  /// Once all have locked, a clock that is only a reference stops ticking.
  bool lock(Generator& pll);

  std::vector<Generator> generators_;
  std::vector<ClockWave> waves_;
  std::vector<Running> running_;
  std::uint64_t levels_ = 0;  ///< Generated clocks in the low half, ports in the high one.
  std::uint64_t ticked_ = 0;
  std::uint64_t arrangement_ = 0;
  Picoseconds next_edge_ = Picoseconds::max();
};

}  // namespace lcdsim
