#pragma once
#include "execution_timer.h"
#include "lcdsim/byte_assembler.h"
#include "start_up_checker.h"

namespace lcdsim {

/// All that stands behind one E: turns pulses into accesses of a controller. A twin controller
/// that is never busy gets the same pulses, to show what the master meant.
class Channel {
 public:
  Channel(std::size_t index, const ModuleProfile& profile, const ModuleOptions& options,
          Controller& real, Controller& intended, Journal& journal);

  /// The data lines in use.
  [[nodiscard]] std::uint8_t lines() const;
  /// What the controller puts on DB for a read that starts at `time`.
  [[nodiscard]] DataBus answer(Picoseconds time, Access access);
  void take(const Pulse& pulse);
  /// `pulse` is the last one taken, now with its hold times.
  void close(const Pulse& pulse);
  void finish();

  [[nodiscard]] Picoseconds busy_until() const { return timer_.busy_until(); }

 private:
  [[nodiscard]] bool answered(const Pulse& pulse) const;
  void check_halves(const Pulse& first, const Pulse& second);
  void complete(Transfer& transfer, const Pulse& pulse);
  void compare_read(const Transfer& transfer, const Pulse& pulse);

  const ModuleProfile& profile_;
  bool recorded_;
  Controller& real_;
  Controller& intended_;
  Journal& journal_;
  ByteAssembler bytes_;
  ByteAssembler intended_bytes_;
  ExecutionTimer timer_;
  StartUpChecker start_up_;
  // Of the byte under way.
  std::optional<ExecutionTimer::Admission> admission_;
  bool all_answered_ = true;
  std::uint8_t read_byte_ = 0;
  // Of the byte whose hold times are awaited.
  std::optional<Transfer> unclosed_;
  std::optional<Pulse> closed_half_;
};

}  // namespace lcdsim
