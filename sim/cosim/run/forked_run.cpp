#include "sim/cosim/run/forked_run.h"

#include <fcntl.h>
#include <stdio_ext.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>

namespace lcdsim {
namespace {

constexpr int kEventsDescriptor = 3;

class RecordWriter : public RunListener {
 public:
  explicit RecordWriter(RunRecord& record) : record_(record) {}

  bool on_event(const RunEvent& event) override {
    const std::uint64_t count = record_.events.load(std::memory_order_relaxed);
    record_.block[count % RunRecord::kBlock] = event;
    record_.events.store(count + 1, std::memory_order_release);
    return (count + 1) % RunRecord::kBlock != 0 || send_block();
  }

  void on_progress(Picoseconds time) override {
    record_.now.store(time.count(), std::memory_order_relaxed);
  }

 private:
  bool send_block() {
    const char* const bytes = reinterpret_cast<const char*>(record_.block.data());
    for (std::size_t sent = 0; sent < sizeof record_.block;) {
      const ssize_t size = write(kEventsDescriptor, bytes + sent, sizeof record_.block - sent);
      if (size < 0 && errno != EINTR) return false;
      if (size > 0) sent += size;
    }
    return true;
  }

  RunRecord& record_;
};

void store_text(RunRecord::Text& target, const std::string& text) {
  text.copy(target.data(), target.size() - 1);
}

void leave_parent(RunPipes pipes, pid_t parent) {
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(1);
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  for (const int fault : {SIGSEGV, SIGABRT, SIGFPE, SIGILL, SIGBUS}) std::signal(fault, SIG_DFL);

  dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
  dup2(pipes.output, STDOUT_FILENO);
  dup2(pipes.output, STDERR_FILENO);
  dup2(pipes.events, kEventsDescriptor);
  // Other threads' pipes and locks must not stay open here.
  closefrom(kEventsDescriptor + 1);
  __fpurge(stdout);
  std::setvbuf(stdout, nullptr, _IOLBF, BUFSIZ);
}

}  // namespace

void run_in_fork(const RunPlan& plan, RunRecord& record, RunPipes pipes, pid_t parent) {
  leave_parent(pipes, parent);
  try {
    RecordWriter writer(record);
    const RunEnd end = play_run(plan, writer);
    record.stop = end.stop;
    if (end.halt) {
      record.halt = end.halt->kind;
      store_text(record.place, end.halt->place);
      store_text(record.detail, end.halt->detail);
    }
  } catch (const std::exception& error) {
    store_text(record.error, error.what());
  }
  std::fflush(stdout);
  record.ended = true;
  _exit(0);
}

}  // namespace lcdsim
