// fstapi trusts its input: on a corrupt file it may exit, crash or never end. So it runs in a child
// process, which writes the header and then the wanted signals as VCD.
#include <fcntl.h>
#include <fstapi.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cinttypes>
#include <csignal>
#include <functional>

#include "sim/capture/vcd/body.h"
#include "sim/capture/vcd/readers.h"
#include "sim/support/progress.h"
#include "sim/support/text.h"

namespace lcdsim::capture {
namespace {

using FstWork = std::function<bool(void* fst, FILE* out)>;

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

[[noreturn]] void run_fst_child(const Descriptor& file, int pipe, const FstWork& work) {
  confine(file);
  FILE* out = fdopen(pipe, "w");
  void* fst = fstReaderOpen(file.path().c_str());
  _exit(fst != nullptr && work(fst, out) && std::fflush(out) == 0 ? 0 : 1);
}

/// What the child writes. Its failure is an Error in place of the end of the text.
class FstConversion : public ByteSource {
 public:
  FstConversion(const Descriptor& file, const std::string& name, const FstWork& work)
      : name_(name), progress_("Reading " + printable(name)) {
    std::array<int, 2> ends{-1, -1};
    if (pipe2(ends.data(), O_CLOEXEC) == 0) child_ = fork();
    if (child_ == 0) run_fst_child(file, ends[1], work);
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

/// fstapi makes a code from a handle in base 94, lowest digit first.
fstHandle handle_of(std::uint64_t key) {
  const std::string code = vcd_code(key);
  fstHandle handle = 0;
  for (auto digit = code.rbegin(); digit != code.rend(); ++digit)
    handle = handle * 94 + *digit - '!' + 1;
  return handle;
}

class FstReader : public Reader {
 public:
  FstReader(const Descriptor& file, std::string name, const std::vector<PinChoice>& choices)
      : file_(file), name_(std::move(name)) {
    VcdTokens tokens = convert([](void* fst, FILE* out) {
      fstReaderSetVcdExtensions(fst, 1);
      return fstReaderProcessHier(fst, out) != 0;
    });
    VcdHeader header = read_vcd_header(tokens, choices);
    facts_ = std::move(header.facts);
    facts_.format = "FST";
    keys_ = std::move(header.keys);
  }

  void read(const std::vector<SignalBit>& probes, Trace& trace) override {
    VcdTokens tokens = convert([&](void* fst, FILE* out) {
      fstReaderClrFacProcessMaskAll(fst);
      for (const SignalBit& probe : probes) {
        fstReaderSetFacProcessMask(fst, handle_of(facts_.signals[probe.signal].id));
      }
      if (fstReaderIterBlocks(fst, nullptr, nullptr, out) == 0) return false;
      return std::fprintf(out, "\n#%" PRIu64 "\n", fstReaderGetEndTime(fst)) > 0;
    });
    facts_.cut = read_vcd_body(tokens, keys_, facts_.signals, probes, trace);
  }

 private:
  [[nodiscard]] VcdTokens convert(const FstWork& work) const {
    return VcdTokens({std::make_unique<FstConversion>(file_, name_, work), name_ + " (as VCD)"});
  }

  const Descriptor& file_;
  std::string name_;
  std::vector<std::uint64_t> keys_;
};

}  // namespace

std::unique_ptr<Reader> open_fst(const Descriptor& file, const std::string& name,
                                 const std::vector<PinChoice>& choices) {
  return std::make_unique<FstReader>(file, name, choices);
}

}  // namespace lcdsim::capture
