#include "sim/design/ports/clock_finder.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "sim/design/ports/port_name.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

/// What the project or the port's own name says.
std::optional<ClockInput> stated_clock(const DesignInterface& design, SignalBit bit) {
  const Port& port = design.ports[bit.signal];
  if (port.of_block) {
    const Netlist& netlist = *design.netlist;
    const std::size_t block = netlist.ports[bit.signal].block.value();
    const std::string module = to_lower(netlist.scopes[netlist.blocks[block].scope].module);
    for (const BlockClock& clock : design.project.block_clocks) {
      if (to_lower(clock.module) == module &&
          ends_with(to_lower(port.name()), "." + to_lower(clock.port))) {
        return ClockInput{bit, clock.frequency, false, clock.place.text()};
      }
    }
    return std::nullopt;
  }
  for (const ClockChoice& clock : design.project.clocks) {
    if (to_lower(clock.port) == to_lower(design.name_of({bit}))) {
      return ClockInput{bit, clock.frequency, false, clock.place.text()};
    }
  }
  const auto frequency = port.width() == 1 ? frequency_in_name(port.name()) : std::nullopt;
  return frequency ? std::optional(ClockInput{bit, *frequency, true}) : std::nullopt;
}

/// The free inputs that are clocks. Those that cannot reach the LCD are marked idle.
struct Candidates {
  std::vector<ClockInput> stated;
  std::vector<ClockInput> open;
};

Candidates clock_candidates(const DesignInterface& design, const Wiring& wiring) {
  Candidates found;
  std::vector<SignalBit> unnamed;
  const auto is_live = [](const ClockInput& clock) { return !clock.idle; };
  bool has_likelier =
      design.has_oscillator || std::any_of(wiring.clocks.begin(), wiring.clocks.end(), is_live);
  const auto add = [&](SignalBit bit) {
    const std::optional<ClockInput> stated = stated_clock(design, bit);
    (stated ? found.stated : found.open).push_back(stated.value_or(ClockInput{bit, {}}));
    (stated ? found.stated : found.open).back().idle = wiring.use_of(bit).unused;
  };
  for (const SignalBit bit : design.input_bits()) {
    const InputUse use = wiring.use_of(bit);
    const Port& port = design.ports[bit.signal];
    if (wiring.connects(bit) || (port.of_block && use.unused)) continue;
    const std::string name = port.name().substr(port.name().rfind('.') + 1);
    const std::optional<ClockInput> stated = stated_clock(design, bit);
    const bool named = names_clock(name) && (port.width() == 1 || use.clock) && !names_button(name);
    const bool from_block = port.of_block && use.clock && !names_lock(name);
    if (named || from_block || (stated && !stated->frequency_from_name)) {
      add(bit);
      has_likelier = has_likelier || !use.unused;
    } else if (use.clock && !names_reset(name) && !port.of_block) {
      unnamed.push_back(bit);
    }
  }
  // An edge-triggered button is no clock if the design has a likelier one.
  const auto makes_enable = [&](SignalBit bit) { return wiring.use_of(bit).makes_enable; };
  const bool any_makes_enable = std::any_of(unnamed.begin(), unnamed.end(), makes_enable);
  for (const SignalBit bit : unnamed) {
    if (!has_likelier && (makes_enable(bit) || !any_makes_enable)) add(bit);
  }
  return found;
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

/// The port that a frequency with no name is meant for. Null if that is not clear.
ClockInput* meant_clock(const DesignInterface& design, const Wiring& wiring, Candidates& found,
                        Frequency given) {
  const auto those = [&](std::vector<ClockInput>& clocks, auto wanted) {
    std::vector<ClockInput*> chosen;
    for (ClockInput& clock : clocks) {
      if (!design.ports[clock.bit.signal].of_block && wanted(clock)) chosen.push_back(&clock);
    }
    return chosen;
  };
  const auto live = [](const ClockInput& clock) { return !clock.idle; };
  const auto makes_enable = [&](const ClockInput& clock) {
    return wiring.use_of(clock.bit).makes_enable;
  };
  const auto agrees = [&](const ClockInput& clock) {
    return std::abs(clock.frequency.hertz / given.hertz - 1) < 1e-9;
  };
  if (const auto open = those(found.open, live); !open.empty()) {
    const auto of_enable = those(found.open, makes_enable);
    return open.size() == 1 ? open[0] : of_enable.size() == 1 ? of_enable[0] : nullptr;
  }
  if (const auto same = those(found.stated, agrees); !same.empty()) return same[0];
  // The user's figure overrides a name and a project.
  if (const auto stated = those(found.stated, live); !stated.empty()) {
    const auto of_enable = those(found.stated, makes_enable);
    if (stated.size() == 1 || of_enable.size() == 1)
      return stated.size() == 1 ? stated[0] : of_enable[0];
    found.open.insert(found.open.end(), found.stated.begin(), found.stated.end());
    found.stated.clear();
    return nullptr;
  }
  const auto idle = those(found.open, [](const ClockInput& /*clock*/) { return true; });
  return idle.empty() ? nullptr : idle[0];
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

std::vector<SignalBit> connect_found_clocks(const DesignInterface& design,
                                            const DesignRequest& request, Wiring& wiring) {
  Candidates found = clock_candidates(design, wiring);
  if (const std::optional<ClockChoice> given = clock_without_port(request)) {
    const bool has_blocks = design.netlist && !design.netlist->blocks.empty();
    if (found.open.empty() && found.stated.empty() && !design.has_oscillator && !has_blocks) {
      ask_for_clock_port(design, wiring, given->place);
    }
    if (const ClockInput* meant = meant_clock(design, wiring, found, given->frequency)) {
      wiring.clocks.insert(wiring.clocks.begin(),
                           {meant->bit, given->frequency, false, "", meant->idle});
    }
  }
  std::stable_partition(found.stated.begin(), found.stated.end(),
                        [](const ClockInput& clock) { return !clock.idle; });
  for (const ClockInput& clock : found.stated) {
    if (wiring.connects(clock.bit)) continue;
    check_clock_frequency({"", clock.frequency, {clock.stated_at}});
    wiring.clocks.push_back(clock);
  }
  std::vector<SignalBit> open;
  for (const ClockInput& clock : found.open) {
    if (!clock.idle && !wiring.connects(clock.bit)) open.push_back(clock.bit);
  }
  return open;
}

}  // namespace lcdsim
