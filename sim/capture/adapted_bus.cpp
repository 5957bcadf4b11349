#include "sim/capture/adapted_bus.h"

#include <fmt/format.h>

#include "sim/capture/i2c_filter.h"
#include "sim/pins/pin_finder.h"
#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim::capture {
namespace {

/// For an oscilloscope's view of a bus with pull-ups to 3.3 V or to 5 V.
Supply serial_thresholds() {
  Supply supply;
  supply.input_low = 1.0;
  supply.input_high = 2.0;
  return supply;
}

void play_serial_lines(const Timeline& timeline, const AdapterSetup& setup, Picoseconds end,
                       Adapter& adapter) {
  const bool filtered =
      setup.bus == SerialBus::I2c && !setup.decoded && setup.sample_period > Picoseconds{};
  I2cFilter filter(adapter, setup.sample_period);
  SerialLines lines;
  timeline.replay(serial_thresholds(), [&](Picoseconds time, const Pins& pins) {
    if (time > end) return false;
    const auto follow = [](Level& line, Level level) {
      line = level == Level::Unknown ? line : level;
    };
    follow(lines.clock, pins.e[0]);
    follow(lines.data, pins.rs);
    follow(lines.latch, pins.rw);
    filtered ? filter.take(time, lines) : adapter.apply(time, lines);
    return true;
  });
  filter.finish();
  adapter.finish();
}

[[noreturn]] void refuse_other_devices(const BusReading& bus, const AdapterReport& report) {
  std::vector<std::string> addresses;
  addresses.reserve(report.answering.size());
  for (const I2cAddress address : report.answering) addresses.push_back(hex_text(address));
  throw NoBusError(fmt::format(
      "{}\nThe serial bus ({}) carries no LCD traffic{}. To judge it even so, give --adapter {}",
      bus.refusal, pin_flags(bus.facts.signals, bus.map),
      addresses.empty() ? "" : "; devices answer at " + join(addresses, ", "),
      bus.map[data_line(kSerialLatch)] ? "74hc595:MAP" : "pcf8574 or mcp23008"));
}

AdapterReport limits_of_file(const BusReading& bus) {
  const Timeline& timeline = bus.timeline;
  AdapterReport report;
  if (bus.facts.untimed) {
    report.findings.emplace_back(Rule::Coverage, Cause::ExportHasNoTimes, Severity::Error,
                                 timeline.start());
    report.unchecked = {Rule::Busy, Rule::SlowOscillator, Rule::PowerOn, Rule::InitWait};
    for (std::size_t rule = 0; rule < kPulseRules; ++rule)
      report.unchecked.push_back(rule_at(rule));
  } else if (timeline.pulses_left_out() > 0) {
    report.findings.emplace_back(
        Rule::Recording, Cause::RecordingHasGaps, Severity::Error, timeline.end(),
        std::vector{format_rough_time(timeline.start()), format_rough_time(timeline.end()),
                    count_of(timeline.pulses_left_out(), "clock pulse")});
  }
  for (Finding& finding : report.findings) finding.undecided = true;
  return report;
}

}  // namespace

AdaptedBus::AdaptedBus(BusReading& bus, TimeBase& time_base, const RecordingRequest& request)
    : of_file_(limits_of_file(bus)) {
  if (bus.facts.untimed) time_base = {};
  const AdapterSetup setup{bus.map.serial.value_or(SerialPorts{}).bus,
                           request.adapter,
                           Origin::Recorded,
                           bus.timeline.start(),
                           time_base.sample_period,
                           bus.facts.decoded,
                           request.from,
                           !request.start.mid_stream.value_or(
                               !bus.facts.simulated || bus.timeline.start() != Picoseconds{})};
  Trace& trace = pins_.emplace(request.path);
  const auto put = [&trace](Picoseconds time, const Pins& pins) {
    Levels levels;
    for (std::size_t line = 0; line < kPinLines; ++line)
      levels.set(line, level_of(pins, role_at(line)));
    trace.put(static_cast<Ticks>(time.count()), levels);
  };
  put(setup.start, {});
  Adapter& adapter = adapter_.emplace(setup, AdapterLoad{put});
  play_serial_lines(bus.timeline, setup, request.to.value_or(Picoseconds::max()), adapter);
  if (const AdapterReport report = adapter.report(0); !report.found)
    refuse_other_devices(bus, report);
  trace.finish(static_cast<Ticks>(bus.timeline.end().count()));

  PinMap map;
  std::vector<SignalBit> probes;
  for (std::size_t line = 0; line < kPinLines; ++line)
    map.lines[line] = probes.emplace_back(SignalBit{line, 0});
  bus.timeline = Timeline(std::move(trace), ProbeMap(map, probes), 0);
  if (!request.adapter.map || !request.adapter.map->e2) map.lines[index_of(PinRole::E2)].reset();
  if (!bus.facts.decoded) map.notes = bus.map.notes;
  bus.map = map;
}

void AdaptedBus::report(Bench& bench) const {
  if (adapter_) bench.add(adapter_->report(bench.settings().profile.supply.volts));
  bench.add(of_file_);
}

}  // namespace lcdsim::capture
