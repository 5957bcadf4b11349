#include "sim/cosim/run/pin_trial.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "sim/cosim/run/run.h"
#include "sim/design/ports/port_name.h"
#include "sim/pins/bus_by_behaviour.h"
#include "sim/pins/pin_finder.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

constexpr std::size_t kFewestBusLines = 6;
constexpr std::uint64_t kMostProbeChanges = 100'000;
constexpr int kMostTrialBuilds = 3;

/// Outputs that mention the LCD come first, then narrow ones.
std::vector<SignalBit> outputs_to_watch(const DesignInterface& design) {
  std::vector<std::tuple<bool, bool, std::size_t>> ranked;
  for (std::size_t index = 0; index < design.ports.size(); ++index) {
    const Port& port = design.ports[index];
    const bool mentions = contains(to_lower(port.name()), "lcd");
    if (port.direction != Direction::In && (mentions || !names_other_peripheral(port.name())))
      ranked.emplace_back(!mentions, port.width() > 8, index);
  }
  std::sort(ranked.begin(), ranked.end());
  std::vector<SignalBit> bits;
  for (const auto& [unnamed, wide, index] : ranked) {
    for (int offset = 0; offset < design.ports[index].width(); ++offset) {
      if (bits.size() < StrobeLog::kChannels) bits.push_back({index, offset});
    }
  }
  return bits;
}

class OutputWatch : public RunListener {
 public:
  bool on_event(const RunEvent& event) override {
    const std::uint64_t changed = event.value ^ std::exchange(levels_, event.value);
    for (std::size_t channel = 0; channel < changes.size(); ++channel)
      changes.at(channel) += changed >> channel & 1;
    log.take(event.value);
    return ++events_ < kMostProbeChanges;
  }

  StrobeLog log;
  std::array<std::uint64_t, StrobeLog::kChannels> changes{};

 private:
  std::uint64_t levels_ = 0;
  std::uint64_t events_ = 0;
};

class PinTrial {
 public:
  PinTrial(const Design& design, const DesignRequest& request)
      : design_(design), request_(request), channels_(outputs_to_watch(design.interface())) {}

  std::vector<PinMap> buses() {
    for (int build = 0; build < kMostTrialBuilds && channels_.size() >= kFewestBusLines; ++build) {
      const std::size_t watched = channels_.size();
      std::vector<PinMap> found = try_channels();
      if (!found.empty() || channels_.size() == watched) return found;
    }
    return {};
  }

 private:
  [[nodiscard]] Wiring trial_wiring() const {
    const DesignInterface& ports = design_.interface();
    Wiring wiring;
    for (const SignalBit bit : channels_)
      wiring.probes.push_back({ports.netlist->ports[bit.signal].out, bit.offset, 1});
    connect_inputs(ports, request_, wiring);
    // A design that polls then reads "not busy".
    for (const SignalBit bit : channels_) {
      if (ports.ports[bit.signal].direction == Direction::InOut && !wiring.connects(bit))
        wiring.ties.push_back({bit, Level::Low});
    }
    return wiring;
  }

  /// Most designs tell within the first, short run.
  std::vector<PinMap> try_channels() {
    std::vector<Wiring> wirings{trial_wiring()};
    const std::unique_ptr<CompiledDesign> model = design_.build(wirings[0], Tracing::Off);
    for (std::size_t index = 0; index < wirings[0].resets.size(); ++index) {
      if (wirings[0].resets[index].basis != ResetInput::Basis::Unknown) continue;
      wirings.push_back(wirings.back());
      wirings.back().resets[index].active_high = false;
    }
    const std::vector<SignalInfo> signals = design_.interface().signals();
    const PinMap chosen = chosen_pins(signals, request_.pins);
    const BoundScript no_steps;
    std::vector<PinMap> found;
    for (const int milliseconds : {120, 600, 3000}) {
      for (const Wiring& wiring : wirings) {
        RunPlan plan{{}, model.get(), &wiring, &no_steps};
        plan.duration = std::chrono::milliseconds{milliseconds};
        plan.reports_probes = true;
        OutputWatch watch;
        const bool flooded = play_run_guarded(plan, watch).stop.reason == StopReason::Abandoned;
        std::vector<PinMap> more = buses_by_behaviour(signals, channels_, watch.log, chosen);
        if (!more.empty()) found = std::move(more);
        if (found.size() == 1) return found;
        if (!flooded) continue;
        drop_busiest(watch);
        return found;
      }
    }
    return found;
  }

  /// Such as a clock that is passed on, which leaves no time to watch the others.
  void drop_busiest(const OutputWatch& watch) {
    std::vector<SignalBit> quiet;
    for (std::size_t channel = 0; channel < channels_.size(); ++channel) {
      if (watch.changes.at(channel) < kMostProbeChanges / 500) quiet.push_back(channels_[channel]);
    }
    channels_ = std::move(quiet);
  }

  const Design& design_;
  const DesignRequest& request_;
  std::vector<SignalBit> channels_;
};

/// The user's own choices come last, and so stand.
DesignRequest with_pins(DesignRequest request, const DesignInterface& design, const PinMap& map) {
  std::vector<PinChoice> choices;
  for (std::size_t line = 0; line < kPinLines; ++line) {
    const auto given = [&](const PinChoice& choice) { return choice.role == role_at(line); };
    const std::optional<SignalBit>& bit = map.lines.at(line);
    if (bit && std::none_of(request.pins.begin(), request.pins.end(), given))
      choices.push_back({role_at(line), design.name_of({*bit}), {}});
  }
  request.pins.insert(request.pins.begin(), choices.begin(), choices.end());
  return request;
}

}  // namespace

Wiring wire_by_names_or_behaviour(const Design& design, const DesignRequest& request) {
  const DesignInterface& ports = design.interface();
  std::string complaint;
  try {
    return choose_wiring(ports, request);
  } catch (const UnsettledBusError& error) {
    if (!ports.netlist) throw;
    complaint = error.what();
  }
  std::vector<PinMap> buses;
  try {
    buses = PinTrial(design, request).buses();
  } catch (const Error& error) {
    throw Error(complaint + "\nOr lcdsim can look for them by running the design, but " +
                error.what());
  }
  if (buses.empty()) throw Error(complaint);
  if (buses.size() > 1) refuse_several_buses(ports.signals(), ports.top, buses);
  Wiring wiring = choose_wiring(ports, with_pins(request, ports, buses[0]));
  std::vector<SetupNote>& notes = wiring.pins.notes;
  notes.insert(notes.begin() + 1, {Setup::PinsFromBehaviour});
  return wiring;
}

}  // namespace lcdsim
