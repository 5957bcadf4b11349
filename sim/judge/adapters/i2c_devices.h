#pragma once
#include <map>
#include <vector>

#include "sim/judge/adapters/expander.h"
#include "sim/judge/adapters/map_inference.h"
#include "sim/judge/adapters/serial_timing.h"

namespace lcdsim {

/// What happened at one address of the bus.
struct I2cDevice {
  bool answered = false;
  Occurrences refused;        ///< Its address, before it first answered.
  Occurrences refused_reads;  ///< Of those, the ones with the read bit.
  Occurrences lost;           ///< Bytes that it did not acknowledge after that.
  Occurrences cut;
  Occurrences fought;  ///< The master drove SDA high against it.
  std::uint64_t writes = 0;
  std::vector<I2cAccess> opening;  ///< Its first accesses, if a backpack could be there.
  SerialTiming timing;
};
using I2cDevices = std::map<I2cAddress, I2cDevice>;

/// A device's opening, taken as that of a backpack.
struct ExpanderGuess {
  ExpanderGuess(const AdapterSetup& setup, I2cAddress address, const I2cDevice& device);

  Chip chip;
  Expander before;  ///< As the opening finds it.
  Expander after;
  bool set_up_earlier = false;
  PortWords words;
  std::optional<InferredMap> inferred;  ///< Unset if this is no LCD traffic.
};

/// The address whose traffic is most like a display's.
[[nodiscard]] std::optional<I2cAddress> find_display(const AdapterSetup& setup,
                                                     const I2cDevices& devices);

/// For a bus with no display on it: the address that was tried in vain, and why that failed.
[[nodiscard]] std::optional<Finding> explain_refusal(const AdapterSetup& setup,
                                                     const I2cDevices& devices);

}  // namespace lcdsim
