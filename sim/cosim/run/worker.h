#pragma once
#include <array>
#include <atomic>
#include <memory>
#include <string>
#include <vector>

#include "sim/cosim/run/run.h"

namespace lcdsim {

// A compiled design runs in a worker: this program, started again for one run. It is no mere fork,
// since runs are started from several threads, and a fork would inherit their locks.

/// The worker's first argument. Its descriptors for the record, the plan and the events follow.
inline constexpr const char* kWorkerArgument = "--internal-worker";

/// Memory that a worker shares with its parent, and so what is left of it after a crash.
struct RunRecord {
  static constexpr std::size_t kBlock = 512;

  std::atomic<std::int64_t> now{0};
  /// Events go down a pipe in whole blocks. The last, unfinished block is read from here.
  std::atomic<std::uint64_t> events{0};
  std::array<RunEvent, kBlock> block{};
  /// Once there is a watch: how many events came before it, and the stop that it followed.
  std::atomic<std::uint64_t> settled_after{UINT64_MAX};
  RunStop settled;
  /// The worker has put its WorkerReply after the plan.
  std::atomic<bool> ended{false};
};

[[nodiscard]] std::shared_ptr<RunRecord> map_run_record(int descriptor);

/// A RunPlan with no pointers.
struct WorkerOrder {
  std::string model;  ///< From CompiledDesign::packed.
  Wiring wiring;
  BoundScript script;
  RunTerms terms;
  pid_t parent = 0;
};

struct WorkerReply {
  RunEnd end;
  std::optional<std::string> error;
};

using ModelUnpacker = std::unique_ptr<CompiledDesign>(std::string_view packed);

/// The worker's whole life. `descriptors` are the arguments after kWorkerArgument.
[[noreturn]] void be_worker(const std::vector<std::string>& descriptors,
                            ModelUnpacker& unpack_model);

}  // namespace lcdsim
