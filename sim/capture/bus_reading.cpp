#include "sim/capture/bus_reading.h"

#include <algorithm>

#include "sim/capture/input_file.h"
#include "sim/capture/pin_proposal.h"
#include "sim/capture/time_base.h"
#include "sim/pins/pin_finder.h"
#include "sim/support/text.h"

namespace lcdsim::capture {
namespace {

PinMap find_recorded_pins(const FileFacts& facts, const RecordingRequest& request) {
  PinSearch search{source_name(request.path), request.pins};
  const auto is_enable = [](const PinChoice& choice) { return choice.role <= PinRole::E2; };
  search.enable_alone_will_do =
      !facts.analog.empty() || facts.signals.size() == 1 || facts.stamp ||
      (!request.pins.empty() && std::all_of(request.pins.begin(), request.pins.end(), is_enable));
  if (!facts.stamp || !request.pins.empty()) return find_pins(facts.signals, search);
  // Our own waveforms may hold a design's signals too.
  std::vector<SignalInfo> signals = facts.signals;
  for (SignalInfo& signal : signals) {
    if (signal.scope != std::vector<std::string>{kPinScope}) signal.name.clear();
  }
  return find_pins(signals, search);
}

/// Reads the file even so, since a corrupt one should be called that.
[[noreturn]] void refuse_without_bus(Reader& reader, const RecordingRequest& request,
                                     std::string message) {
  const FileFacts& facts = reader.facts();
  const std::vector<SignalBit> channels = channels_of(facts);
  Trace trace(source_name(request.path));
  reader.read(channels, trace);
  if (const std::optional<PinMap> map = propose_pins(trace, channels)) {
    message += "\nBy their behaviour the channels look like this bus. If so, add:\n  " +
               pin_flags(facts.signals, *map);
  } else if (!facts.analog.empty()) {
    message += "\nE alone is enough to judge tc, tPW, tr and tf, as with:\n  --pin " +
               shell_word("e=" + facts.signals[*facts.analog.begin()].path());
  }
  if (!facts.tick && !request.sample_rate && !request.timescale) {
    message += "\nAlso, " + ask_for_rate(facts, facts.why_no_tick);
  }
  throw NoBusError(message);
}

}  // namespace

BusReading read_bus(const RecordingRequest& request) {
  const InputFile file(request.path, request.pins);
  Reader& reader = file.reader();
  const FileFacts& facts = reader.facts();
  PinMap map;
  try {
    map = find_recorded_pins(facts, request);
  } catch (const NoBusError& error) {
    refuse_without_bus(reader, request, error.what());
  }
  const std::vector<SignalBit> probes = probes_for(map);
  Trace trace(source_name(request.path));
  reader.read(probes, trace);
  // Only now is the width of a table's unsized bus known.
  if (!facts.is_dump) map = find_recorded_pins(facts, request);

  std::uint32_t analog = 0;
  for (std::size_t i = 0; i < probes.size(); ++i)
    analog |= facts.analog.count(probes[i].signal) << i;
  return {facts, map, Timeline(std::move(trace), ProbeMap(map, probes), analog)};
}

}  // namespace lcdsim::capture
