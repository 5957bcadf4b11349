#pragma once
#include <cstdint>
#include <functional>

namespace lcdsim {

/// From here on, SIGINT, SIGTERM and SIGHUP run every live Cleanup and then end the program.
/// Call it before starting any thread.
void clean_up_on_signals();

/// While one of these lives, a first SIGINT only asks for the work to stop, so that what was done
/// so far can be reported. A second one ends the program as usual.
class Interruptible {
 public:
  Interruptible();
  Interruptible(const Interruptible&) = delete;
  Interruptible& operator=(const Interruptible&) = delete;
  ~Interruptible();

  [[nodiscard]] static bool asked_to_stop();
};

/// Work that must be done when this object dies, or when a signal ends the program first.
class Cleanup {
 public:
  explicit Cleanup(std::function<void()> action);
  Cleanup(const Cleanup&) = delete;
  Cleanup& operator=(const Cleanup&) = delete;
  ~Cleanup();

  /// Runs `step` with signals held off, so that what it creates cannot escape the action.
  static void without_interruption(const std::function<void()>& step);

 private:
  std::uint64_t id_;
};

}  // namespace lcdsim
