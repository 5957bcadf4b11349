// FST through GTKWave's library, which writes the header and then only the wanted signals as VCD.
#if LCDSIM_FSTAPI
#include <fstapi.h>
#include <unistd.h>

#include <cinttypes>
#include <csignal>

#include "sim/capture/vcd/body.h"
#include "sim/capture/vcd/fst_child.h"
#include "sim/capture/vcd/readers.h"

namespace lcdsim::capture {
namespace {

/// To void in older releases of the library, and to a struct in newer ones.
using FstPointer = decltype(fstReaderOpen(""));

/// The converter's arguments are one of these, the file, and for changes the signals' handles.
constexpr const char* kPrintHeader = "--internal-fst-header";
constexpr const char* kPrintChanges = "--internal-fst-changes";

bool print_header(FstPointer fst, FILE* out) {
  fstReaderSetVcdExtensions(fst, 1);
  return fstReaderProcessHier(fst, out) != 0;
}

bool print_changes(FstPointer fst, const std::vector<std::string>& handles, FILE* out) {
  fstReaderClrFacProcessMaskAll(fst);
  for (const std::string& handle : handles) fstReaderSetFacProcessMask(fst, std::stoul(handle));
  return fstReaderIterBlocks(fst, nullptr, nullptr, out) != 0 &&
         std::fprintf(out, "\n#%" PRIu64 "\n", fstReaderGetEndTime(fst)) > 0;
}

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
    VcdTokens tokens = convert(kPrintHeader, {});
    VcdHeader header = read_vcd_header(tokens, choices);
    facts_ = std::move(header.facts);
    facts_.format = "FST";
    keys_ = std::move(header.keys);
  }

  void read(const std::vector<SignalBit>& probes, Trace& trace) override {
    VcdTokens tokens = convert(kPrintChanges, probes);
    facts_.cut = read_vcd_body(tokens, keys_, facts_.signals, probes, trace);
  }

 private:
  [[nodiscard]] VcdTokens convert(const char* task, const std::vector<SignalBit>& probes) const {
    std::vector<std::string> command{"/proc/self/exe", task, file_.path()};
    for (const SignalBit& probe : probes) {
      command.push_back(std::to_string(handle_of(facts_.signals[probe.signal].id)));
    }
    return VcdTokens(run_fst_converter(command, file_, name_));
  }

  const Descriptor& file_;
  std::string name_;
  std::vector<std::uint64_t> keys_;
};

}  // namespace

void serve_if_fst_converter(const std::vector<std::string>& arguments) {
  if (arguments.size() < 2 || (arguments[0] != kPrintHeader && arguments[0] != kPrintChanges)) {
    return;
  }
  // A sanitizer's handlers would report the library's crash as ours.
  for (const int fault : {SIGSEGV, SIGABRT, SIGBUS, SIGFPE, SIGILL}) std::signal(fault, SIG_DFL);
  // The library prints some complaints, and may exit in the middle of its work.
  FILE* const out = fdopen(dup(STDOUT_FILENO), "w");
  dup2(STDERR_FILENO, STDOUT_FILENO);
  std::atexit([] { _exit(1); });
  FstPointer fst = fstReaderOpen(arguments[1].c_str());
  if (fst == nullptr || out == nullptr) _exit(1);
  const bool printed = arguments[0] == kPrintHeader
                           ? print_header(fst, out)
                           : print_changes(fst, {arguments.begin() + 2, arguments.end()}, out);
  _exit(printed && std::fflush(out) == 0 ? 0 : 1);
}

std::unique_ptr<Reader> open_fst(const Descriptor& file, const std::string& name,
                                 const std::vector<PinChoice>& choices) {
  return std::make_unique<FstReader>(file, name, choices);
}

}  // namespace lcdsim::capture
#endif
