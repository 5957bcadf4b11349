#include "sim/design/ports/clock_finder.h"

#include <fmt/format.h>

#include "sim/design/ports/port_name.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

std::vector<SignalBit> clock_candidates(const DesignInterface& design, const Wiring& wiring) {
  std::vector<SignalBit> named;
  std::vector<SignalBit> used;
  for (const SignalBit bit : design.input_bits()) {
    const InputUse use = design.use_of(bit);
    if (use.unused || wiring.connects(bit)) continue;
    const Port& port = design.ports[bit.signal];
    if (names_clock(port.name()) && (port.width() == 1 || use.clock)) named.push_back(bit);
    if (use.clock && !names_reset(port.name())) used.push_back(bit);
  }
  // An edge-triggered button is no clock if the design has a likelier one.
  const bool has_likelier = !named.empty() || !wiring.clocks.empty() || design.has_oscillator;
  return has_likelier ? named : used;
}

std::optional<ClockChoice> clock_without_port(const DesignRequest& request) {
  std::optional<ClockChoice> found;
  for (const ClockChoice& clock : request.clocks) {
    if (!clock.port.empty()) continue;
    if (found) throw Error(clock.place, "name the port of each clock: PORT=FREQUENCY");
    found = clock;
  }
  return found;
}

[[noreturn]] void ask_for_frequencies(const DesignInterface& design, const DesignRequest& request,
                                      const std::vector<SignalBit>& clocks) {
  std::vector<std::string> flags;
  flags.reserve(clocks.size());
  for (const SignalBit bit : clocks) {
    flags.push_back("--clock " + shell_word(design.name_of({bit}) + "=50MHz"));
  }
  throw Error(
      request.place,
      clocks.size() == 1
          ? fmt::format("the frequency of {}'s clock is not known. Give it, as in: {}", design.top,
                        flags[0])
          : fmt::format("{} has several clocks. Give each its frequency, or stop it with --tie "
                        "PORT=0, as in:\n  {}",
                        design.top, join(flags, " ")));
}

[[noreturn]] void ask_for_clock_port(const DesignInterface& design, const Wiring& wiring,
                                     const Place& place) {
  constexpr std::size_t kListed = 16;
  std::vector<std::string> names;
  for (const SignalBit bit : design.input_bits()) {
    if (!wiring.connects(bit) && names.size() < kListed) names.push_back(design.name_of({bit}));
  }
  throw Error(place, fmt::format("no input of {} is named or used like a clock. Name it with "
                                 "--clock PORT=FREQUENCY. The free inputs are: {}",
                                 design.top, names.empty() ? "none" : join(names, " ")));
}

}  // namespace

void check_clock_frequency(const ClockChoice& clock) {
  if (clock.frequency.hertz < 0.1 || clock.frequency.hertz > 1e10) {
    throw Error(clock.place, "a clock must be between 0.1 Hz and 10 GHz");
  }
}

void connect_found_clocks(const DesignInterface& design, const DesignRequest& request,
                          Wiring& wiring) {
  const std::vector<SignalBit> candidates = clock_candidates(design, wiring);
  const std::optional<ClockChoice> given = clock_without_port(request);
  if (given && candidates.empty() && !design.has_oscillator) {
    ask_for_clock_port(design, wiring, given->place);
  }
  std::vector<SignalBit> open;
  std::vector<ClockInput> self_named;
  for (const SignalBit bit : candidates) {
    if (const auto frequency = frequency_in_name(design.ports[bit.signal].name())) {
      self_named.push_back({bit, *frequency, true});
    } else {
      open.push_back(bit);
    }
  }
  // The user's figure overrides a port's name, provided that it is clear which port is meant.
  if (given && open.empty()) {
    open = candidates;
    self_named.clear();
  }
  if (open.size() > (given ? 1U : 0U)) ask_for_frequencies(design, request, open);
  if (given && !open.empty()) {
    wiring.clocks.insert(wiring.clocks.begin(), {open[0], given->frequency});
  }
  wiring.clocks.insert(wiring.clocks.end(), self_named.begin(), self_named.end());
}

}  // namespace lcdsim
