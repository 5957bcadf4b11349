#pragma once
#include <array>
#include <deque>

#include "sim/judge/bench.h"
#include "sim/regression/scenario/scenario.h"

namespace lcdsim {

/// Judges a scenario's checks, and compares what the host asked for with what crossed the pins.
class Scoreboard : private Observer {
 public:
  /// Both must outlive it.
  Scoreboard(const Scenario& scenario, Bench& bench);
  Scoreboard(const Scoreboard&) = delete;
  Scoreboard& operator=(const Scoreboard&) = delete;

  /// `value` is that of the mark's port.
  void reach(const Mark& mark, std::uint64_t value);
  /// Call it before the bench is finished.
  void finish();

 private:
  void on_pulse(const Pulse& pulse) override;
  void on_transfer(const Transfer& transfer, const ControllerState& state) override;
  void check_read(const ReadCheck& check, const Place& place, std::uint8_t got);
  void fail(Cause cause, std::vector<std::string> details);
  [[nodiscard]] std::string words(Access access, std::uint8_t data) const;

  const Scenario& scenario_;
  Bench& bench_;
  std::array<std::deque<HostCommand>, kMaxControllers> awaited_;
  std::array<std::optional<std::uint8_t>, kMaxControllers> last_answer_;
  bool four_wires_ = false;
  bool out_of_step_ = false;
  std::uint64_t commands_matched_ = 0;
  std::uint64_t reads_matched_ = 0;
};

}  // namespace lcdsim
