#pragma once
#include <string>
#include <vector>

#include "tests/capture/recorded.h"

namespace lcdsim::test {

using Bytes = std::vector<std::uint8_t>;

/// A serial master in software, with the acknowledges that a recording would show.
class SerialScript {
 public:
  struct Change {
    Picoseconds time;
    bool data;
    bool clock;
    bool latch;
  };

  // The shape of what follows. The defaults are those of a host at a nominal 100 kHz.
  Picoseconds low = 5us;
  Picoseconds high = 5us;
  Picoseconds hold = 1us;  ///< From the fall of the clock to the change of the data.
  Picoseconds stretch{};   ///< For which a device holds the clock low before each acknowledge.

  void wait(Picoseconds time) { now_ += time; }
  void set(bool data, bool clock, bool latch = false);
  void start();
  void stop();
  void bit(bool value);
  void byte(std::uint8_t value, bool acknowledged);
  /// A whole transfer. Nothing is acknowledged from byte `refused_from` on; the address is byte 0.
  void write(int address, const Bytes& bytes, std::size_t refused_from = SIZE_MAX);
  void read(int address, const Bytes& bytes);
  /// Eight bits into a shift register, the highest first, and a pulse on its latch.
  void shift(std::uint8_t value);

  [[nodiscard]] const std::vector<Change>& changes() const { return changes_; }
  [[nodiscard]] Picoseconds now() const { return now_; }
  /// The data, clock and latch under `names`, each change at the first sample that shows it.
  [[nodiscard]] std::string vcd(const std::vector<std::string>& names = {"SDA", "SCL"},
                                Picoseconds period = 1ns) const;

 private:
  Picoseconds now_ = 100us;
  std::vector<Change> changes_{{0s, true, true, false}};
};

// As the boards' makers list them.
inline const PortMap kUsualBoard{0, 1, 2, {4, 5, 6, 7}};
inline const PortMap kMjkdzBoard{6, 5, 4, {0, 1, 2, 3}};
inline const PortMap kAdafruitBoard{1, {}, 2, {3, 4, 5, 6}};

/// A display driver in software.
struct BackpackDriver {
  Chip chip = Chip::Pcf8574;
  int address = 0x27;
  PortMap map = kUsualBoard;
  std::uint8_t light = 0;        ///< Bits that are always set.
  bool sets_up = true;           ///< Writes the port with E low before it raises E.
  bool in_one_transfer = false;  ///< All the writes of a nibble.
  bool acknowledged = true;
  Picoseconds after_clear = 4ms;
  SerialScript bus{};
  std::vector<std::pair<Picoseconds, std::uint8_t>> written{};  ///< To the port.

  [[nodiscard]] std::uint8_t word(bool rs, bool rw, bool e, int nibble) const;
  void put(const Bytes& words);
  void nibble(bool rs, int value);
  void byte(bool rs, std::uint8_t value);
  /// Makes an MCP23008's pins outputs, and stops its register pointer if the writes need that.
  void set_up_expander();
  /// The wait after power and the sheet's initialisation, with the display on.
  void initialise();
  void text(std::string_view codes);
  /// All of the above, with "Hello there" on the first row and "line 2" on the second.
  BackpackDriver& greet();
};

/// `adapter` is as for the flag, or empty.
[[nodiscard]] RecordingRequest with_adapter(const std::string& adapter, double hertz = 0);
/// Fails the test unless `result` passes quietly with the driver's greeting.
void check_backpack_greeting(const RunResult& result);

}  // namespace lcdsim::test
