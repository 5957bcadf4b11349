// The members of a sigrok session: metadata up to a tilde, and samples after it.
#include <cstdlib>

#include "sim/capture/sigrok/metadata.h"
#include "sim/capture/sigrok/sample_scanner.h"

using namespace lcdsim;
using namespace lcdsim::capture;

namespace {

Trace scan_in_pieces(const SigrokMetadata& metadata, std::string_view samples, std::size_t piece) {
  std::vector<std::size_t> bits;
  for (const SignalInfo& signal : metadata.facts.signals) {
    if (bits.size() < kMaxProbes) bits.push_back(signal.id);
  }
  Trace trace("input");
  SampleScanner scanner(metadata.unit_size, bits, trace);
  for (std::size_t start = 0; start < samples.size(); start += piece) {
    scanner.feed(samples.substr(start, piece));
  }
  scanner.finish();
  return trace;
}

bool same_changes(const Trace& one, const Trace& other) {
  Trace::Cursor ours(one);
  Trace::Cursor theirs(other);
  while (const Trace::Entry* a = ours.next()) {
    const Trace::Entry* b = theirs.next();
    if (b == nullptr || a->time != b->time || !(a->levels == b->levels)) return false;
  }
  return theirs.next() == nullptr;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  const std::string_view input(data, size);
  const std::string_view text = input.substr(0, input.find('~'));
  const std::string_view samples = input.substr(text.size());
  try {
    const SigrokMetadata metadata = parse_sigrok_metadata(text, "input");
    // Fed byte by byte, the scanner looks at every sample and skips nothing.
    if (!same_changes(scan_in_pieces(metadata, samples, 1),
                      scan_in_pieces(metadata, samples, size))) {
      std::abort();
    }
  } catch (const Error&) {
    // Refusing is right. Any other exception is a fault.
  }
  return 0;
}
