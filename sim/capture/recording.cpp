#include "sim/capture/recording.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "sim/capture/adapted_bus.h"
#include "sim/capture/bus_reading.h"
#include "sim/capture/input_file.h"
#include "sim/capture/pulse_collector.h"
#include "sim/capture/start_inference.h"
#include "sim/capture/time_base.h"
#include "sim/capture/unattended.h"
#include "sim/support/progress.h"
#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim {

using namespace capture;

namespace {

constexpr std::size_t kOpeningPulses = 20'000;
/// With less power than this behind it, the module is taken to be waiting for initialisation.
constexpr Picoseconds kJustPowered = std::chrono::seconds{1};

/// An analyser's channels have no hierarchy, whatever program wrote them down.
bool may_be_an_analysers(const FileFacts& facts) {
  const auto nested = [](const auto& signal) { return signal.scope.size() > 1; };
  return facts.timing != Timing::Exact && !facts.stamp &&
         std::none_of(facts.signals.begin(), facts.signals.end(), nested);
}

/// Hands a bench the edge times of E as its time reaches them.
class EdgeQueue {
 public:
  void add(const std::vector<Swing>& swings) {
    swings_.insert(swings_.end(), swings.begin(), swings.end());
    std::sort(swings_.begin(), swings_.end(),
              [](const Swing& a, const Swing& b) { return a.leaves > b.leaves; });
  }

  void measure_until(Picoseconds time, Bench& bench) {
    const ModuleOptions& options = bench.settings().options;
    for (; !swings_.empty() && swings_.back().leaves <= time; swings_.pop_back()) {
      const Swing& swing = swings_.back();
      if (swing.leaves == options.start) continue;  // It began before the recording.
      bench.measure_edge(swing.rising ? Rule::RiseTime : Rule::FallTime, swing.leaves,
                         swing.arrives - swing.leaves, options.sample_period);
    }
  }

 private:
  std::vector<Swing> swings_;  ///< Latest first.
};

}  // namespace

struct Recording::Contents {
  RecordingRequest request;
  BusReading bus;
  TimeBase time_base;
  std::optional<AdaptedBus> adapted{};

  [[nodiscard]] PulseCollector opening(const Supply& supply) const {
    PulseCollector collector;
    bus.timeline.replay(supply, [&](Picoseconds time, const Pins& pins) {
      collector.take(time, pins);
      return collector.pulses().size() < kOpeningPulses;
    });
    return collector;
  }

  /// Set where the file or the wait since power settles how the recording begins.
  [[nodiscard]] std::optional<InferredStart> known_start(const ModuleOptions& options) const {
    const StartChoice& choice = request.start;
    const Picoseconds start = bus.timeline.start();
    if (choice.mid_stream || choice.four_bit || choice.low_nibble_first ||
        start != bus.timeline.first_time()) {
      return std::nullopt;
    }
    if (bus.facts.stamp) return InferredStart{bus.facts.stamp->options.mid_stream};
    // Nothing happened before a simulation's time zero, so a missing initialisation is a fault.
    const bool from_zero = bus.facts.simulated && start == Picoseconds{};
    const bool just_powered = options.powered_for.value_or(kJustPowered) < kJustPowered;
    return from_zero || just_powered ? std::optional(InferredStart{}) : std::nullopt;
  }

  [[nodiscard]] Strays strays_for(const BenchSettings& settings) const {
    const ModuleOptions& options = settings.options;
    if (!options.on_wires || options.enable_only) return {};
    return find_strays(opening(settings.profile.supply).pulses(), settings.profile,
                       options.sample_period);
  }

  [[nodiscard]] InferredStart start_for(const BenchSettings& settings) const {
    if (!bus.map.complete()) return {};
    const ModuleOptions& options = settings.options;
    if (const auto known = known_start(options)) return *known;
    const PulseCollector seen = opening(settings.profile.supply);
    Pulses pulses = seen.pulses();
    const auto is_stray = [&](const Pulse& pulse) { return options.is_unattended(pulse.rise); };
    pulses.erase(std::remove_if(pulses.begin(), pulses.end(), is_stray), pulses.end());
    // Pins float only while the host is in reset.
    const bool floated = !pulses.empty() && pulses[0].rise != seen.pulses()[0].rise;
    return infer_start({bus.timeline.start(), seen.first_pins(), floated}, pulses, request.start);
  }

  void add_notes(Bench& bench) const {
    const BenchSettings& settings = bench.settings();
    bench.note({Setup::File, {bus.facts.format}});
    for (const SetupNote& note : time_base.notes) bench.note(note);
    if (bus.facts.two_state) bench.note({Setup::TwoStateFile});
    if (bus.timeline.has_volts()) {
      bench.note({Setup::Thresholds,
                  {fmt::format("{:.3g}", settings.profile.supply.input_low),
                   fmt::format("{:.3g}", settings.profile.supply.input_high)}});
    }
    for (const SetupNote& note : bus.map.notes) {
      // A design with no R/W port has it tied; a recording may only lack the probe.
      bench.note(note.kind == Setup::PinsWithoutRw ? SetupNote{Setup::RwAssumedLow} : note);
    }
    if (request.from || request.to) {
      bench.note(
          {Setup::PartJudged,
           {format_rough_time(bus.timeline.start()), format_rough_time(bus.timeline.end())}});
    }
    if (adapted) adapted->report(bench);
    const InferredStart start = start_for(settings);
    if (start.power_on_assumed) bench.note({Setup::PowerOnAssumed});
    if (!settings.options.mid_stream) return;
    bench.note(describe_start(*settings.options.mid_stream));
    if (start.repeat_assumed) bench.note({Setup::MidStreamOnFunctionSet});
    for (const Cause cause : start.doubts) {
      Finding doubt(Rule::Recording, cause, Severity::Error, bus.timeline.start());
      doubt.undecided = true;
      bench.add(std::move(doubt));
    }
  }

  void add_harmful_strays(Bench& bench) const {
    const Pulses strays = strays_for(bench.settings()).harmful;
    if (strays.empty()) return;
    Finding noise(Rule::Noise, Cause::StraysNotUndone, Severity::Error, strays.front().rise);
    noise.count = strays.size();
    bench.add(std::move(noise));
  }

  void add_missing_parts(Bench& bench) const {
    const Timeline& timeline = bus.timeline;
    if (bus.facts.cut && timeline.reaches_the_end()) {
      Finding cut(Rule::Recording, Cause::RecordingCutOff, Severity::Error, timeline.end(),
                  {bus.facts.cut->text()});
      cut.undecided = true;
      bench.add(std::move(cut));
    }
    if (!timeline.has_gaps()) return;
    const bool traffic_lost = timeline.pulses_left_out() > 0;
    Finding gaps(Rule::Recording, Cause::RecordingHasGaps,
                 traffic_lost ? Severity::Error : Severity::Note, timeline.end(),
                 {format_rough_time(timeline.start()), format_rough_time(timeline.end()),
                  count_of(timeline.pulses_left_out(), "pulse")});
    gaps.undecided = traffic_lost;
    bench.add(std::move(gaps));
  }
};

Recording::Recording(const RecordingRequest& request)
    : contents_(new Contents{request, read_bus(request), {}}) {
  contents_->time_base = settle_time_base(contents_->bus.facts, request, contents_->bus.timeline);
  if (contents_->bus.map.serial)
    contents_->adapted.emplace(contents_->bus, contents_->time_base, request);
  contents_->bus.timeline.keep_part(request.from, request.to);
}

Recording::Recording(Recording&&) noexcept = default;
Recording& Recording::operator=(Recording&&) noexcept = default;
Recording::~Recording() = default;

std::string Recording::name() const {
  return std::filesystem::path(source_name(contents_->request.path)).filename();
}

std::optional<std::string> Recording::module() const {
  const std::optional<Stamp>& stamp = contents_->bus.facts.stamp;
  return stamp ? std::optional(stamp->module) : std::nullopt;
}

BenchSettings Recording::settle(BenchSettings settings) const {
  const BusReading& bus = contents_->bus;
  ModuleOptions& options = settings.options;
  options.origin = Origin::Recorded;
  options.start = bus.timeline.start();
  options.sample_period = contents_->time_base.sample_period;
  options.behind_adapter = contents_->adapted.has_value();
  options.enable_only = !bus.map.complete();
  options.second_enable_connected = bus.map[PinRole::E2].has_value();
  // The user counts from time zero, and the model from the start.
  if (options.powered_for) *options.powered_for += std::max(options.start, Picoseconds{});
  if (const std::optional<Stamp>& stamp = bus.facts.stamp) {
    if (!options.fosc) options.fosc = stamp->options.fosc;
    if (!options.powered_for && stamp->options.powered_for) {
      options.powered_for = *stamp->options.powered_for + options.start - bus.timeline.first_time();
    }
    options.open_low_nibble = stamp->options.open_low_nibble;
    options.cgram_fill = stamp->options.cgram_fill;
  }
  options.on_wires = options.sample_period > Picoseconds{} || may_be_an_analysers(bus.facts);
  options.starts_in_reset = (bus.facts.simulated || bus.facts.stamp) && !options.on_wires &&
                            options.start == Picoseconds{};
  options.unattended = contents_->strays_for(settings).spans;
  options.mid_stream = contents_->start_for(settings).mid_stream;
  return settings;
}

void Recording::play(Bench& bench) const {
  const Timeline& timeline = contents_->bus.timeline;
  contents_->add_notes(bench);
  contents_->add_harmful_strays(bench);
  Progress progress("Judging " + printable(name()));
  EdgeQueue edges;
  std::uint64_t changes = 0;
  bool second_enable_used = false;
  timeline.replay(
      bench.settings().profile.supply,
      [&](Picoseconds time, const Pins& pins) {
        bench.apply(time, pins);
        edges.measure_until(time, bench);
        second_enable_used |= changes > 0 && pins.e[1] == Level::High;
        if (++changes % 4096 == 0 && progress.due()) progress.show(format_rough_time(time));
        return true;
      },
      [&](const LineDigitiser& line) {
        if (line.line() <= PinRole::E2) edges.add(line.swings());
        for (const Finding& finding : line.findings()) bench.add(finding);
      });
  bench.advance(timeline.end());
  contents_->add_missing_parts(bench);
  if (second_enable_used && bench.settings().profile.geometry.controllers() == 1) {
    Finding ignored(Rule::Recording, Cause::SecondEnableIgnored, Severity::Error, timeline.start());
    ignored.undecided = true;
    bench.add(std::move(ignored));
  }
}

void Recording::replay(const Supply& supply,
                       const std::function<bool(Picoseconds, const Pins&)>& take) const {
  contents_->bus.timeline.replay(supply, take);
}

}  // namespace lcdsim
