// VCD and CSV, from the bytes of the file to the verdict.
#include <sys/mman.h>

#include "sim/capture/recording.h"
#include "sim/judge/profile/catalogue.h"
#include "sim/support/descriptor.h"

using namespace lcdsim;

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  // FST and zip are parsed by libraries.
  if (size == 0 || data[0] == '\0' || data[0] == '\xFE' || data[0] == 'P') return 0;
  static const ModuleProfile profile = find_profile("jhd404a");
  const Descriptor file(memfd_create("input", 0));
  file.append({data, size});
  RecordingRequest request{file.path()};
  if (size % 2 == 0) request.sample_rate = Frequency{24e6};
  try {
    const Recording recording(request);
    BenchSettings settings;
    settings.profile = profile;
    Bench bench(recording.settle(settings));
    recording.play(bench);
    static_cast<void>(bench.finish());
  } catch (const Error&) {
    // Refusing is right. Any other exception is a fault.
  }
  return 0;
}
