#pragma once
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "sim/pins/pin_map.h"

namespace lcdsim {

/// SDA and SCL, or SER, SCK and LATCH.
struct SerialLines {
  Level data = Level::Floating;
  Level clock = Level::Floating;
  Level latch = Level::Floating;

  [[nodiscard]] static SerialLines on(DataBus db) {
    return {db.line(kSerialData), db.line(kSerialClock), db.line(kSerialLatch)};
  }
  [[nodiscard]] Pins as_pins() const {
    Pins pins;
    pins.db.set_line(kSerialData, data);
    pins.db.set_line(kSerialClock, clock);
    pins.db.set_line(kSerialLatch, latch);
    return pins;
  }
};

/// What a design does to the lines, given what its ports in `map` carry. An enable with no output
/// pulls its line low, and an output with an input but no enable is an open drain.
[[nodiscard]] SerialLines driven_lines(const PinMap& map, DataBus ports);

struct SerialSearch {
  std::string source;  ///< The file or design, for messages.
  std::vector<PinChoice> choices;
  std::optional<SerialBus> bus;  ///< That of the adapter, if the user named one.
  /// Set for a design's ports: the places of its inputs. A line may then have several ports.
  std::optional<std::set<std::size_t>> inputs{};
};

/// The bus that the user asks for, by an adapter or by its pins. Error if they disagree.
[[nodiscard]] std::optional<SerialBus> chosen_bus(const SerialSearch& search);

/// Unset if names show no serial bus. Error if they show several, or a choice is wrong.
[[nodiscard]] std::optional<PinMap> find_serial_pins(const std::vector<SignalInfo>& signals,
                                                     const SerialSearch& search);

/// `bits` are the data, the clock and perhaps the latch.
[[nodiscard]] PinMap serial_map(const std::vector<SignalInfo>& signals,
                                const std::vector<SignalBit>& bits);

/// For a user who asked for `bus`, where it was not found.
[[nodiscard]] std::string no_backpack_message(const std::vector<SignalInfo>& signals,
                                              const std::string& source, SerialBus bus);

}  // namespace lcdsim
