#include "sim/capture/vcd/fst_child.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>

#include "sim/support/error.h"
#include "sim/support/process.h"
#include "sim/support/progress.h"
#include "sim/support/text.h"

namespace lcdsim::capture {
namespace {

/// Generous for a real file of this size, and quickly reached by one that expands without end.
void confine(const ChildProcess& converter, const Descriptor& file) {
  const auto set_limit = [&](auto resource, rlim_t value) {
    const rlimit limit{value, value};
    prlimit(converter.id(), resource, &limit, nullptr);
  };
  struct stat status {};
  fstat(file.number(), &status);
  const rlim_t size = status.st_size;
  set_limit(RLIMIT_CORE, 0);
  set_limit(RLIMIT_CPU, 5 + size / 200'000);
  set_limit(RLIMIT_FSIZE, (64 << 20) + 100 * size);
#ifndef LCDSIM_SANITIZED  // AddressSanitizer reserves terabytes.
  set_limit(RLIMIT_DATA, (256 << 20) + 100 * size);
#endif
}

class FstConversion : public ByteSource {
 public:
  FstConversion(const std::vector<std::string>& command, const Descriptor& file,
                const std::string& name)
      : name_(name), progress_("Reading " + printable(name)) {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) {
      throw Error({name}, "cannot start the process that reads FST");
    }
    text_ = Descriptor(ends[0]);
    const Descriptor output(ends[1]);
    const Descriptor complaints(open("/dev/null", O_WRONLY | O_CLOEXEC));
    converter_.emplace(Invocation{command},
                       std::vector<ChildProcess::Redirect>{{file.number(), file.number()},
                                                           {STDOUT_FILENO, output.number()},
                                                           {STDERR_FILENO, complaints.number()}});
    confine(*converter_, file);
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
    if (!exit_) exit_ = converter_->wait();
    if (exit_->ok()) return 0;
    throw Error({name_},
                "this FST file is corrupt, expands past the limits, or was never closed by its "
                "simulator");
  }

 private:
  std::string name_;
  Progress progress_;
  Descriptor text_;
  std::optional<ChildProcess> converter_;
  std::optional<Exit> exit_;
  std::uint64_t done_ = 0;
};

}  // namespace

Stream run_fst_converter(const std::vector<std::string>& command, const Descriptor& fst,
                         const std::string& name) {
  return {std::make_unique<FstConversion>(command, fst, name), name + " (as VCD)"};
}

Stream run_fst2vcd(const Descriptor& fst, const std::string& name) {
  const std::string program = require_program("fst2vcd", "reading FST", "gtkwave");
  return run_fst_converter({program, "--extensions", fst.path()}, fst, name);
}

#if !LCDSIM_FSTAPI
void serve_if_fst_converter(const std::vector<std::string>& /*arguments*/) {}
#endif

}  // namespace lcdsim::capture
