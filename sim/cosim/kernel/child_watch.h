#pragma once
#include <sys/types.h>

#include <array>

#include "lcdsim/time.h"

namespace lcdsim {

// For watching a simulation that runs in another process.

/// Throws an Error that says what errno does.
[[noreturn]] void cannot_simulate();

class Pipe {
 public:
  Pipe();
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;
  ~Pipe();

  [[nodiscard]] int reader() const { return ends_[0]; }
  [[nodiscard]] int writer() const { return ends_[1]; }
  void close_writer();

 private:
  std::array<int, 2> ends_{};
};

/// A design hangs when simulated time stands still for long. Processor time is the measure, so that
/// a loaded machine is not taken for a hang; the count of idle polls catches one that sleeps.
class HangWatch {
 public:
  static constexpr int kPollMilliseconds = 100;

  explicit HangWatch(pid_t child) : child_(child) {}
  /// Call it after each poll. `idle` says that the poll timed out.
  [[nodiscard]] bool stands_still(Picoseconds simulated, bool idle);

 private:
  pid_t child_;
  Picoseconds last_seen_{-1};
  std::chrono::nanoseconds busy_at_last_move_{};
  int idle_polls_ = 0;
};

}  // namespace lcdsim
