// VCD and CSV, from the bytes of the file to the wording of the findings.
#include <sys/mman.h>

#include <cstdlib>

#include "sim/capture/recording.h"
#include "sim/judge/profile/catalogue.h"
#include "sim/output/text/wording.h"
#include "sim/support/descriptor.h"
#include "sim/support/text.h"
#include "tests/fuzz/vcd_mutator.h"

using namespace lcdsim;

namespace {

using PinChanges = std::vector<std::pair<Picoseconds, Pins>>;

/// Unset if the file is refused, which is right. Any other exception is a fault.
std::optional<Recording> recording_of(std::string_view text, bool with_rate) {
  const Descriptor file(memfd_create("input", 0));
  file.append(text);
  RecordingRequest request{file.path()};
  if (with_rate) request.sample_rate = Frequency{24e6};
  try {
    return Recording(request);
  } catch (const Error&) {
    return std::nullopt;
  }
}

std::optional<PinChanges> changes_of(const std::optional<Recording>& recording) {
  if (!recording) return std::nullopt;
  PinChanges changes;
  try {
    recording->replay({}, [&](Picoseconds time, const Pins& pins) {
      changes.emplace_back(time, pins);
      return true;
    });
  } catch (const Error&) {
    return std::nullopt;
  }
  return changes;
}

void judge(const Recording& recording, const ModuleProfile& profile) {
  try {
    BenchSettings settings;
    settings.profile = profile;
    if (profile.geometry.controllers() == 1) settings.rows = {{0, "Hi", {}}};
    Bench bench(recording.settle(settings));
    recording.play(bench);
    const RunResult run = bench.finish();
    for (const Finding& finding : run.findings) static_cast<void>(describe(finding, run));
  } catch (const Error&) {
    // Refusing is right.
  }
}

}  // namespace

extern "C" std::size_t LLVMFuzzerMutate(char* data, std::size_t size, std::size_t room);

extern "C" std::size_t LLVMFuzzerCustomMutator(char* data, std::size_t size, std::size_t room,
                                               unsigned seed) {
  const auto text = seed % 3 == 0 ? test::with_other_traffic({data, size}, seed) : std::nullopt;
  return text ? text->copy(data, room) : LLVMFuzzerMutate(data, size, room);
}

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  // FST and zip are parsed by libraries.
  if (size == 0 || data[0] == '\0' || data[0] == '\xFE' || data[0] == 'P') return 0;
  static const std::array profiles{find_profile("jhd404a"), find_profile("jhd659")};
  const std::string_view text(data, size);
  const bool with_rate = size % 2 == 0;
  const std::optional<Recording> recording = recording_of(text, with_rate);
  if (recording) judge(*recording, profiles[size / 2 % 2]);

  // A blank at its end keeps a line from the skimmer, which must read as the parser does.
  if (size / 4 % 4 == 0 && starts_with(text, "$") && !contains(text.substr(0, 4), {"\0", 1}) &&
      contains(text, "\n$enddefinitions") &&
      changes_of(recording) !=
          changes_of(recording_of(replace_all(text, "\n", " \n"), with_rate))) {
    std::abort();
  }
  return 0;
}
