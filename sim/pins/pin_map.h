#pragma once
#include <array>
#include <optional>
#include <string>
#include <vector>

#include "sim/pins/pin_role.h"
#include "sim/pins/signal_list.h"
#include "sim/support/setup_note.h"

namespace lcdsim {

/// DB as a design's three ports, where no signal is the wire itself. The arrays are by data line.
struct SplitBus {
  std::array<std::optional<SignalBit>, 8> enable;
  bool drives_when_high = true;
  std::array<std::optional<SignalBit>, 8> input;  ///< Unset if the design never reads.
};

// A backpack's lines take the places of data lines, in a PinMap and in Pins, up to the adapter.
// Those can float and carry an answer back, which is all that the serial lines need.
inline constexpr int kSerialData = 0;
inline constexpr int kSerialClock = 1;
inline constexpr int kSerialLatch = 2;
/// A design's output enable of SDA or SCL lies this many lines above the line itself.
inline constexpr int kSerialEnables = 3;

/// What a PinMap's lines cannot say of a serial bus. The arrays are for SDA and SCL.
struct SerialPorts {
  SerialBus bus = SerialBus::I2c;
  std::array<bool, 2> drives_when_high{true, true};
  std::array<std::optional<SignalBit>, 2> input{};  ///< Where a design reads the wire.
};

struct PinMap {
  std::array<std::optional<SignalBit>, kPinLines> lines;  ///< By role.
  std::optional<SplitBus> split;                          ///< Then `lines` has the output side.
  std::vector<SetupNote> notes;                           ///< What was found, for the report.
  std::optional<SerialPorts> serial;  ///< Set if the signals lead to a backpack.

  [[nodiscard]] const std::optional<SignalBit>& operator[](PinRole line) const {
    return lines.at(index_of(line));
  }
  /// Whether it has E, RS and DB7..4.
  [[nodiscard]] bool complete() const;
  /// `bits` are most significant first: one line, E2 and E, DB7..4 or DB7..0.
  void assign(PinRole role, const std::vector<SignalBit>& bits);
};

[[nodiscard]] std::vector<SetupNote> describe_pins(const std::vector<SignalInfo>& signals,
                                                   const PinMap& map);

/// "--pin e=tb.e --pin rs=tb.rs ...", ready to paste.
[[nodiscard]] std::string pin_flags(const std::vector<SignalInfo>& signals, const PinMap& map);

/// Of a map that is serial: each signal with the role that `--pin` gives it.
[[nodiscard]] std::vector<std::pair<PinRole, SignalBit>> serial_parts(const PinMap& map);

}  // namespace lcdsim
