#pragma once
#include "sim/judge/run_result.h"
#include "sim/output/wave/track.h"

namespace lcdsim {

/// The wires at the module's connector, with its answers on them.
class PinTracks : public Observer {
 public:
  explicit PinTracks(const BenchSettings& settings);

  void on_pins(Picoseconds time, const Pins& pins) override;
  void on_drive(Picoseconds time, DataBus db) override;

  /// Those that the bus has.
  [[nodiscard]] std::vector<Track*> tracks();

 private:
  void show_data(Picoseconds time);

  std::array<Track, kMaxControllers> enables_;
  Track rs_;
  Track rw_;
  Track db_;
  DataBus master_ = DataBus::released();
  DataBus answer_ = DataBus::released();
  std::uint8_t low_lines_used_ = 0;
  bool enable_only_;
  bool second_enable_;
};

}  // namespace lcdsim
