#include "sim/capture/probe_map.h"

#include <algorithm>

namespace lcdsim::capture {

std::size_t place_among(const std::vector<SignalBit>& probes, const SignalBit& bit) {
  const auto same = [&](const SignalBit& probe) {
    return probe.signal == bit.signal && probe.offset == bit.offset;
  };
  return std::find_if(probes.begin(), probes.end(), same) - probes.begin();
}

std::vector<SignalBit> probes_for(const PinMap& map) {
  std::vector<SignalBit> probes;
  const auto add = [&](const auto& bits) {
    for (const std::optional<SignalBit>& bit : bits) {
      if (bit && place_among(probes, *bit) == probes.size()) probes.push_back(*bit);
    }
  };
  add(map.lines);
  if (map.split) {
    add(map.split->enable);
    add(map.split->input);
  }
  return probes;
}

ProbeMap::ProbeMap(const PinMap& map, const std::vector<SignalBit>& probes) {
  const auto find = [&](const auto& bits, auto& places) {
    for (std::size_t i = 0; i < bits.size(); ++i) {
      if (bits[i]) places[i] = place_among(probes, *bits[i]);
    }
  };
  find(map.lines, lines_);
  if (!map.split) return;
  find(map.split->enable, enables_);
  find(map.split->input, inputs_);
  released_ = to_level(!map.split->drives_when_high);
}

Pins ProbeMap::pins(const Levels& levels) const {
  const auto level = [&](const Probe& probe, Level absent) {
    return probe ? levels.at(*probe) : absent;
  };
  Pins pins;
  pins.e = {level(lines_[index_of(PinRole::E)], Level::Low),
            level(lines_[index_of(PinRole::E2)], Level::Low)};
  pins.rs = level(lines_[index_of(PinRole::Rs)], Level::Low);
  pins.rw = level(lines_[index_of(PinRole::Rw)], Level::Low);
  const Level driving = to_level(released_ == Level::Low);
  const bool answered = pins.rw == Level::High && any_enable_high(pins);
  for (int line = 0; line < 8; ++line) {
    const Level enable = level(enables_[line], driving);
    Level wire = Level::Unknown;
    if (enable == released_) {
      // At other times the input shows no driver, whatever level a testbench gives it.
      wire = answered ? level(inputs_[line], Level::Floating) : Level::Floating;
    } else if (enable == driving && !(answered && enables_[line])) {
      wire = level(lines_[index_of(data_line(line))], Level::Floating);
    }
    pins.db.set_line(line, wire);
  }
  return pins;
}

}  // namespace lcdsim::capture
