#include "sim/cosim/run/worker.h"

#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>

#include "sim/cosim/kernel/child_watch.h"
#include "sim/support/descriptor.h"
#include "sim/support/files.h"
#include "sim/support/pack.h"

namespace lcdsim {
namespace {

class RecordWriter : public RunListener {
 public:
  RecordWriter(RunRecord& record, int events) : record_(record), events_(events) {}

  bool on_event(const RunEvent& event) override {
    const std::uint64_t count = record_.events.load(std::memory_order_relaxed);
    record_.block[count % RunRecord::kBlock] = event;
    record_.events.store(count + 1, std::memory_order_release);
    return (count + 1) % RunRecord::kBlock != 0 || send_block();
  }

  void on_settled(const RunStop& stop) override {
    record_.settled = stop;
    record_.settled_after = record_.events.load();
  }

  void on_progress(Picoseconds time) override {
    record_.now.store(time.count(), std::memory_order_relaxed);
  }

 private:
  bool send_block() {
    const char* const bytes = reinterpret_cast<const char*>(record_.block.data());
    for (std::size_t sent = 0; sent < sizeof record_.block;) {
      const ssize_t size = write(events_, bytes + sent, sizeof record_.block - sent);
      if (size < 0 && errno != EINTR) return false;
      if (size > 0) sent += size;
    }
    return true;
  }

  RunRecord& record_;
  int events_;
};

void prepare_for_faults(pid_t parent) {
  prctl(PR_SET_NAME, "lcdsim-worker");
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(1);
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
  // A sanitizer's handlers would report the design's crash as ours.
  for (const int fault : {SIGSEGV, SIGABRT, SIGFPE, SIGILL, SIGBUS}) std::signal(fault, SIG_DFL);
  std::setvbuf(stdout, nullptr, _IOLBF, BUFSIZ);
}

}  // namespace

std::shared_ptr<RunRecord> map_run_record(int descriptor) {
  void* const memory =
      mmap(nullptr, sizeof(RunRecord), PROT_READ | PROT_WRITE, MAP_SHARED, descriptor, 0);
  if (memory == MAP_FAILED) cannot_simulate();
  return {static_cast<RunRecord*>(memory),
          [](RunRecord* record) { munmap(record, sizeof(RunRecord)); }};
}

void be_worker(const std::vector<std::string>& descriptors, ModelUnpacker& unpack_model) {
  if (descriptors.size() != 3) throw Error({kWorkerArgument}, "is for lcdsim's own use");
  const std::shared_ptr<RunRecord> record = map_run_record(std::stoi(descriptors[0]));
  const Descriptor letters(std::stoi(descriptors[1]));
  const auto order = unpack<WorkerOrder>(read_made_file(letters.path()));
  prepare_for_faults(order.parent);
  WorkerReply reply;
  try {
    const std::unique_ptr<CompiledDesign> model = unpack_model(order.model);
    RecordWriter writer(*record, std::stoi(descriptors[2]));
    reply.end = play_run({order.terms, model.get(), &order.wiring, &order.script}, writer);
  } catch (const std::exception& error) {
    reply.error = error.what();
  }
  std::fflush(stdout);
  letters.append(pack(reply));
  record->ended = true;
  _exit(0);
}

}  // namespace lcdsim
