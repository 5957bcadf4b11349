// FST through GTKWave's library, which writes the header and then only the wanted signals as VCD.
#if LCDSIM_FSTAPI
#include <fstapi.h>

#include <cinttypes>
#include <functional>

#include "sim/capture/vcd/body.h"
#include "sim/capture/vcd/fst_child.h"
#include "sim/capture/vcd/readers.h"

namespace lcdsim::capture {
namespace {

/// To void in older releases of the library, and to a struct in newer ones.
using FstPointer = decltype(fstReaderOpen(""));
using FstWork = std::function<bool(FstPointer fst, FILE* out)>;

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
    VcdTokens tokens = convert([](FstPointer fst, FILE* out) {
      fstReaderSetVcdExtensions(fst, 1);
      return fstReaderProcessHier(fst, out) != 0;
    });
    VcdHeader header = read_vcd_header(tokens, choices);
    facts_ = std::move(header.facts);
    facts_.format = "FST";
    keys_ = std::move(header.keys);
  }

  void read(const std::vector<SignalBit>& probes, Trace& trace) override {
    VcdTokens tokens = convert([&](FstPointer fst, FILE* out) {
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
    return VcdTokens(convert_in_child(file_, name_, [&](int pipe) {
      FILE* out = fdopen(pipe, "w");
      FstPointer fst = fstReaderOpen(file_.path().c_str());
      return fst != nullptr && work(fst, out) && std::fflush(out) == 0;
    }));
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
#endif
