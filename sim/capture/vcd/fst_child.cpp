#include "sim/capture/vcd/fst_child.h"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>

#include "sim/support/error.h"
#include "sim/support/process.h"
#include "sim/support/progress.h"
#include "sim/support/text.h"

namespace lcdsim::capture {
namespace {

void set_limit(int resource, rlim_t value) {
  const rlimit limit{value, value};
  setrlimit(resource, &limit);
}

/// Generous for a real file of this size, and quickly reached by one that expands without end.
void confine(const Descriptor& file) {
  struct stat status {};
  fstat(file.number(), &status);
  const rlim_t size = status.st_size;
  set_limit(RLIMIT_CPU, 5 + size / 200'000);
  set_limit(RLIMIT_FSIZE, (64 << 20) + 100 * size);
  set_limit(RLIMIT_CORE, 0);
#ifndef LCDSIM_SANITIZED  // AddressSanitizer reserves terabytes.
  set_limit(RLIMIT_DATA, (256 << 20) + 100 * size);
#endif
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  for (const int signal : {SIGSEGV, SIGABRT, SIGBUS, SIGFPE, SIGILL}) std::signal(signal, SIG_DFL);
  // Its exit must not run the parent's clean-up, and its complaints are not for users.
  std::atexit([] { _exit(1); });
  const int nowhere = open("/dev/null", O_WRONLY);
  dup2(nowhere, STDOUT_FILENO);
  dup2(nowhere, STDERR_FILENO);
}

class FstConversion : public ByteSource {
 public:
  FstConversion(const Descriptor& file, const std::string& name,
                const std::function<bool(int)>& convert)
      : name_(name), progress_("Reading " + printable(name)) {
    std::array<int, 2> ends{-1, -1};
    if (pipe2(ends.data(), O_CLOEXEC) == 0) child_ = fork();
    if (child_ == 0) {
      confine(file);
      _exit(convert(ends[1]) ? 0 : 1);
    }
    text_ = Descriptor(ends[0]);
    close(ends[1]);
    if (child_ < 0) throw Error({name}, "cannot start the process that reads FST");
  }
  FstConversion(const FstConversion&) = delete;
  FstConversion& operator=(const FstConversion&) = delete;
  ~FstConversion() override {
    if (child_ < 0) return;
    kill(child_, SIGKILL);
    reap();
  }

  std::size_t read(char* into, std::size_t room) override {
    ssize_t count = 0;
    while ((count = ::read(text_.number(), into, room)) < 0 && errno == EINTR) {
    }
    if (count > 0) {
      done_ += count;
      if (progress_.due()) progress_.show(std::to_string(done_ / 1'000'000) + " MB unpacked");
      return count;
    }
    if (reap() == 0) return 0;
    throw Error({name_},
                "this FST file is corrupt, expands past the limits, or was never closed by its "
                "simulator");
  }

 private:
  int reap() {
    int status = -1;
    while (waitpid(child_, &status, 0) < 0 && errno == EINTR) {
    }
    child_ = -1;
    return status;
  }

  std::string name_;
  Progress progress_;
  Descriptor text_;
  pid_t child_ = -1;
  std::uint64_t done_ = 0;
};

}  // namespace

Stream convert_in_child(const Descriptor& fst, const std::string& name,
                        const std::function<bool(int out)>& convert) {
  return {std::make_unique<FstConversion>(fst, name, convert), name + " (as VCD)"};
}

Stream run_fst2vcd(const Descriptor& fst, const std::string& name) {
  const std::string program = require_program("fst2vcd", "reading FST", "gtkwave");
  const std::string path = fst.path();
  return convert_in_child(fst, name, [&](int out) {
    dup2(out, STDOUT_FILENO);
    fcntl(fst.number(), F_SETFD, 0);
    execl(program.c_str(), program.c_str(), "--extensions", path.c_str(), nullptr);
    return false;
  });
}

}  // namespace lcdsim::capture
