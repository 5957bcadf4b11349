#pragma once
#include <sys/types.h>

#include <array>
#include <atomic>

#include "sim/cosim/run/run.h"

namespace lcdsim {

/// Memory that a forked run shares with its parent, and so what is left of it after a crash.
struct RunRecord {
  static constexpr std::size_t kBlock = 512;
  using Text = std::array<char, 2048>;

  std::atomic<std::int64_t> now{0};
  /// Events go down a pipe in whole blocks. The last, unfinished block is read from here.
  std::atomic<std::uint64_t> events{0};
  std::array<RunEvent, kBlock> block{};

  std::atomic<bool> ended{false};
  RunStop stop;
  std::optional<DesignHalt::Kind> halt;
  Text place{};
  Text detail{};
  Text error{};  ///< The message of an Error.
};

/// The descriptors that the fork writes to.
struct RunPipes {
  int events;
  int output;
};

/// The fork's whole life.
[[noreturn]] void run_in_fork(const RunPlan& plan, RunRecord& record, RunPipes pipes, pid_t parent);

}  // namespace lcdsim
