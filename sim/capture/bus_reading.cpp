#include "sim/capture/bus_reading.h"

#include <algorithm>

#include "sim/capture/input_file.h"
#include "sim/capture/pin_proposal.h"
#include "sim/capture/serial_channels.h"
#include "sim/capture/time_base.h"
#include "sim/pins/pin_finder.h"
#include "sim/pins/serial_pins.h"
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

/// What else the user could try, where names show no bus.
std::string hints_for(const FileFacts& facts, const RecordingRequest& request,
                      const std::optional<PinMap>& proposal) {
  std::string hints;
  if (proposal) {
    hints += "\nBy their behaviour the channels look like this bus. If so, add:\n  " +
             pin_flags(facts.signals, *proposal);
  } else if (!facts.analog.empty()) {
    hints += "\nE alone is enough to judge tc, tPW, tr and tf, as with:\n  --pin " +
             shell_word("e=" + facts.signals[*facts.analog.begin()].path());
  }
  if (!facts.tick && !request.sample_rate && !request.timescale) {
    hints += "\nAlso, " + ask_for_rate(facts, facts.why_no_tick);
  }
  return hints;
}

/// The serial lines of `map` where a Timeline follows a clock and two more.
PinMap as_control_lines(const PinMap& map) {
  PinMap control;
  control.lines[index_of(PinRole::E)] = map[data_line(kSerialClock)];
  control.lines[index_of(PinRole::Rs)] = map[data_line(kSerialData)];
  control.lines[index_of(PinRole::Rw)] = map[data_line(kSerialLatch)];
  return control;
}

std::uint32_t analog_among(const FileFacts& facts, const std::vector<SignalBit>& probes) {
  std::uint32_t analog = 0;
  for (std::size_t i = 0; i < probes.size(); ++i)
    analog |= facts.analog.count(probes[i].signal) << i;
  return analog;
}

/// By their behaviour, RS and E could pass for the serial lines that the recording lacks.
void refuse_adapter_on_pins(const FileFacts& facts, const RecordingRequest& request,
                            const SerialSearch& search) {
  if (!request.pins.empty() || find_serial_pins(facts.signals, search)) return;
  try {
    static_cast<void>(find_recorded_pins(facts, request));
  } catch (const Error&) {
    return;
  }
  throw Error({search.source},
              "this is a recording of the module's own pins, so leave out --adapter. If it has "
              "the backpack's lines too, name them with --pin");
}

/// Looks for a backpack's lines by name and then by behaviour. Reads the file even if there are
/// none, since a corrupt one should be called that.
BusReading read_serial_bus(Reader& reader, const RecordingRequest& request,
                           const SerialSearch& search, std::string refusal) {
  const FileFacts& facts = reader.facts();
  std::optional<PinMap> map = find_serial_pins(facts.signals, search);
  std::vector<SignalBit> probes = channels_of(facts);
  const std::vector<SignalBit> named = map ? probes_for(*map) : std::vector<SignalBit>{};
  const auto is_read = [&](const SignalBit& bit) {
    return place_among(probes, bit) < probes.size();
  };
  const bool whole =
      (!map || search.choices.empty()) && std::all_of(named.begin(), named.end(), is_read);
  if (!whole) probes = named;
  Trace trace(source_name(request.path));
  reader.read(probes, trace);

  const bool idle = !map || (whole && named.size() == 2 &&
                             count_i2c_bytes(trace, place_among(probes, named.front()),
                                             place_among(probes, named.back())) == 0);
  const std::optional<PinMap> proposal = whole ? propose_pins(trace, probes) : std::nullopt;
  refusal += hints_for(facts, request, proposal);
  if (idle && search.choices.empty() && !facts.decoded) {
    std::vector<SignalBit> lines;
    std::vector<std::size_t> channels = find_serial_channels(trace, probes.size(), search.bus);
    // Two lines of a parallel bus can spell a few bytes of I2C by chance.
    constexpr std::size_t kBytesBeyondChance = 16;
    if (proposal && !search.bus && channels.size() == 2 &&
        count_i2c_bytes(trace, channels[0], channels[1]) < kBytesBeyondChance) {
      channels.clear();
    }
    lines.reserve(channels.size());
    for (const std::size_t probe : channels) lines.push_back(probes[probe]);
    if (proposal && !search.bus) map.reset();
    if (!lines.empty())
      map.emplace(serial_map(facts.signals, lines)).notes.push_back({Setup::PinsFromBehaviour});
  }
  if (!map) throw NoBusError(refusal);
  const ProbeMap control(as_control_lines(*map), probes);
  return {facts, *map, Timeline(std::move(trace), control, analog_among(facts, probes)), refusal};
}

}  // namespace

BusReading read_bus(const RecordingRequest& request) {
  const InputFile file(request.path, request.pins);
  Reader& reader = file.reader();
  const FileFacts& facts = reader.facts();
  const SerialSearch serial{source_name(request.path), request.pins, request.adapter.bus()};
  if (facts.decoded && !chosen_bus(serial)) {
    return read_serial_bus(reader, request, serial,
                           serial.source + ": found no LCD in this export");
  }
  if (const std::optional<SerialBus> bus = chosen_bus(serial)) {
    refuse_adapter_on_pins(facts, request, serial);
    return read_serial_bus(reader, request, serial,
                           no_backpack_message(facts.signals, serial.source, *bus));
  }
  PinMap map;
  try {
    map = find_recorded_pins(facts, request);
  } catch (const NoBusError& error) {
    return read_serial_bus(reader, request, serial, error.what());
  }
  const std::vector<SignalBit> probes = probes_for(map);
  Trace trace(source_name(request.path));
  reader.read(probes, trace);
  // Only now is the width of a table's unsized bus known.
  if (!facts.is_dump) map = find_recorded_pins(facts, request);

  return {facts, map,
          Timeline(std::move(trace), ProbeMap(map, probes), analog_among(facts, probes))};
}

}  // namespace lcdsim::capture
