#pragma once
#include "sim/judge/run_result.h"
#include "sim/wave/trace.h"

namespace lcdsim {

/// The wires at the module's connector, with its answers on them.
class PinTraces : public Observer {
 public:
  explicit PinTraces(const BenchSettings& settings);

  void on_pins(Picoseconds time, const Pins& pins) override;
  void on_drive(Picoseconds time, DataBus db) override;

  /// Those that the bus has.
  [[nodiscard]] std::vector<Trace*> traces();

 private:
  void show_data(Picoseconds time);

  std::array<Trace, kMaxControllers> enables_;
  Trace rs_;
  Trace rw_;
  Trace db_;
  DataBus master_ = DataBus::released();
  DataBus answer_ = DataBus::released();
  bool enable_only_;
  bool second_enable_;
};

}  // namespace lcdsim
