#pragma once
#include <map>

#include "sim/cosim/kernel/kernel.h"

namespace lcdsim {

struct Period {
  Picoseconds from{};
  Picoseconds to{};
};

/// Which nets to read after every clock edge, and when.
struct NetWatch {
  struct Net {
    netlist::NetId id;
    int width;
  };
  std::vector<Net> held;
  std::vector<netlist::NetId> inputs;  ///< By port: where the outside drives it.
  std::vector<Period> periods;         ///< In order, and apart.
};

/// Values that follow one another at one pace and by one step, as a counter's do.
struct Progression {
  Picoseconds first{};
  Picoseconds last{};
  std::uint64_t value = 0;  ///< From `first` on.
  std::uint64_t step = 0;   ///< In the net's width.
  std::uint64_t count = 1;
  bool opens_period = false;  ///< It had `value` at `first` already, since who knows when.
};

/// Every change of some nets within some periods. Wide nets come in parts of 64 bits.
struct NetLog {
  std::map<netlist::NetId, std::vector<std::vector<Progression>>> nets;
};

/// Moves a design on edge by edge within the periods of a watch, and logs its nets.
class NetLogger {
 public:
  NetLogger(const NetWatch& watch, RunningDesign& design);

  void note_input(Picoseconds now, SignalBit bit, bool high);
  /// As RunningDesign::advance, but it may also return at the start of a period.
  Picoseconds advance(Picoseconds now, Picoseconds until, std::optional<SignalBit> watched);
  [[nodiscard]] const NetLog& log() const { return log_; }

 private:
  struct Part {
    const std::uint8_t* bytes;
    int width;
    std::uint64_t value;
    std::vector<Progression>* changes;
  };

  void sample(Picoseconds time, bool opens_period);
  void add(std::vector<Progression>& changes, Picoseconds time, std::uint64_t value,
           std::uint64_t step);

  const NetWatch& watch_;
  RunningDesign& design_;
  NetLog log_;
  std::vector<Part> parts_;
  std::size_t period_ = 0;
  bool open_ = false;
  std::size_t entries_ = 0;
};

[[nodiscard]] constexpr std::uint64_t low_bits(int width) {
  return width >= 64 ? UINT64_MAX : (std::uint64_t{1} << width) - 1;
}

}  // namespace lcdsim
