#pragma once
#include "sim/judge/adapters/adapter_setup.h"
#include "sim/judge/adapters/expander.h"
#include "sim/judge/adapters/map_inference.h"

namespace lcdsim {

/// The tracks of a backpack, from its chip's port to the module's pins.
class PortLink {
 public:
  /// Chooses the pin map, by the first `words` that the port will be given unless the user did.
  PortLink(const AdapterSetup& setup, const AdapterLoad& load, Chip chip, const PortWords& words);

  /// The module's pins start as the first write leaves them, but with E low. What a port does
  /// before that is not in a recording, and an initialisation recovers from it.
  void write(Picoseconds time, PortState port);
  /// The levels on the port, with the module's answer on them.
  [[nodiscard]] std::uint8_t read(Picoseconds time) const;
  /// A recording's read found these levels on the port.
  void saw(Picoseconds time, std::uint8_t levels);

  /// Whether the module has been given its starting values.
  [[nodiscard]] bool started() const { return pins_.has_value(); }

  /// Names the map, and says if the driver has another.
  void report(AdapterReport& report) const;

 private:
  [[nodiscard]] Pins pins_of(PortState port) const;
  [[nodiscard]] std::string describe(const PortMap& map) const;
  [[nodiscard]] std::string flag_for(const PortMap& map) const;

  const AdapterSetup& setup_;
  const AdapterLoad& load_;
  Chip chip_;
  PortMap map_;
  Setup basis_ = Setup::PinMapGiven;
  PortWords words_;  ///< The first few.
  Occurrences writes_;
  PortState port_{0xFF, 0xFF};
  std::optional<Pins> pins_;
};

}  // namespace lcdsim
