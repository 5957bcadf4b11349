#pragma once
#include <vector>

#include "bus_checker.h"
#include "channel.h"
#include "read_driver.h"

namespace lcdsim {

/// Takes the pins one settled instant at a time, and passes each edge to the part that judges it.
class Module::Core {
 public:
  Core(ModuleProfile sheet, const ModuleOptions& given);

  /// Lets the pending pins take effect.
  void settle();
  void finish(Picoseconds time);
  [[nodiscard]] Screen picture(const Controllers& controllers) const;

  const ModuleProfile profile;
  const ModuleOptions options;
  SamplingDoubt doubt;
  Journal journal;
  Controllers real;
  Controllers intended;
  BusChecker checker;
  ReadDriver driver;

  Picoseconds now;  ///< Nothing changes before this any more.
  Picoseconds pending_time;
  std::optional<Pins> pending;
  Pins settled;
  bool finished = false;

 private:
  void start(const Pins& pins);
  void step(Picoseconds time, const Pins& pins);
  void end_pulse(Picoseconds time, std::size_t controller);
  void follow_enable(Picoseconds time, std::size_t controller, const Pins& pins);
  void check_first_access(const Pulse& pulse, Picoseconds time);
  void check_latched_lines(const Pulse& pulse, std::uint8_t lines);
  void close_pulses();
  void announce_until(Picoseconds time);
  void announce_at(Picoseconds time);
  void report_coverage();

  std::vector<Channel> channels_;
  bool started_ = false;
  bool accessed_ = false;
  bool moved_ = false;
  std::array<bool, kMaxControllers> enable_was_driven_{};
  // What the observers have been told.
  Picoseconds announced_;
  DataBus announced_drive_ = DataBus::released();
  std::array<bool, kMaxControllers> announced_busy_{};
};

}  // namespace lcdsim
