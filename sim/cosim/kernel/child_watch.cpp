#include "sim/cosim/kernel/child_watch.h"

#include <fcntl.h>
#include <unistd.h>

#include <cstring>
#include <ctime>
#include <utility>

#include "sim/support/error.h"

namespace lcdsim {

void cannot_simulate() {
  throw Error(std::string("cannot start the simulation: ") + std::strerror(errno));
}

Pipe::Pipe() {
  if (pipe2(ends_.data(), O_CLOEXEC) != 0) cannot_simulate();
}

Pipe::~Pipe() {
  close(ends_[0]);
  close_writer();
}

void Pipe::close_writer() {
  if (ends_[1] >= 0) close(std::exchange(ends_[1], -1));
}

bool HangWatch::stands_still(Picoseconds simulated, bool idle) {
  constexpr std::chrono::seconds kBusyHang{5};
  constexpr int kIdlePollsOfHang = 600;
  clockid_t clock{};
  timespec used{};
  if (clock_getcpuclockid(child_, &clock) == 0) clock_gettime(clock, &used);
  const auto busy = std::chrono::seconds{used.tv_sec} + std::chrono::nanoseconds{used.tv_nsec};
  if (simulated != last_seen_) {
    last_seen_ = simulated;
    busy_at_last_move_ = busy;
    idle_polls_ = 0;
  }
  if (idle) ++idle_polls_;
  return busy - busy_at_last_move_ > kBusyHang || idle_polls_ > kIdlePollsOfHang;
}

}  // namespace lcdsim
