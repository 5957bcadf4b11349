#pragma once
#include <memory>

#include "sim/judge/adapters/adapter_setup.h"
#include "sim/pins/serial_pins.h"

namespace lcdsim {

/// One kind of chip on its board. It holds back what it is sent until it has settled which chip,
/// address and pin map that was meant for.
class Backpack {
 public:
  virtual ~Backpack() = default;

  /// The first call gives the starting levels.
  virtual void take(Picoseconds time, const SerialLines& lines) = 0;
  /// Decides by the traffic so far, and passes that on.
  virtual void settle() = 0;
  /// What went wrong on the serial lines so far is not to be reported.
  virtual void forget_faults() = 0;
  /// Whether the module has been given its starting values, and nothing is held back.
  [[nodiscard]] virtual bool started() const = 0;
  [[nodiscard]] virtual bool pulls_data_low() const { return false; }
  /// `volts` is the module's supply.
  [[nodiscard]] virtual AdapterReport report(double volts) const = 0;
};

// Both arguments must outlive the backpack.
[[nodiscard]] std::unique_ptr<Backpack> make_i2c_backpack(const AdapterSetup& setup,
                                                          const AdapterLoad& load);
[[nodiscard]] std::unique_ptr<Backpack> make_shift_backpack(const AdapterSetup& setup,
                                                            const AdapterLoad& load);

}  // namespace lcdsim
