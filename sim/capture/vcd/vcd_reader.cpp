#include "sim/capture/vcd/body.h"
#include "sim/capture/vcd/fst_child.h"
#include "sim/capture/vcd/readers.h"

namespace lcdsim::capture {
namespace {

class VcdReader : public Reader {
 public:
  VcdReader(Stream text, const std::vector<PinChoice>& choices) : tokens_(std::move(text)) {
    VcdHeader header = read_vcd_header(tokens_, choices);
    facts_ = std::move(header.facts);
    keys_ = std::move(header.keys);
  }

  void name_format(std::string format) { facts_.format = std::move(format); }

  void read(const std::vector<SignalBit>& probes, Trace& trace) override {
    facts_.cut = read_vcd_body(tokens_, keys_, facts_.signals, probes, trace);
  }

 private:
  VcdTokens tokens_;
  std::vector<std::uint64_t> keys_;
};

}  // namespace

std::unique_ptr<Reader> open_vcd(Stream text, const std::vector<PinChoice>& choices) {
  return std::make_unique<VcdReader>(std::move(text), choices);
}

std::unique_ptr<Reader> open_fst2vcd(const Descriptor& file, const std::string& name,
                                     const std::vector<PinChoice>& choices) {
  auto reader = std::make_unique<VcdReader>(run_fst2vcd(file, name), choices);
  reader->name_format("FST");
  return reader;
}

#if !LCDSIM_FSTAPI
std::unique_ptr<Reader> open_fst(const Descriptor& file, const std::string& name,
                                 const std::vector<PinChoice>& choices) {
  return open_fst2vcd(file, name, choices);
}
#endif

}  // namespace lcdsim::capture
