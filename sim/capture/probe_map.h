#pragma once
#include "sim/capture/io/trace.h"
#include "sim/pins/pin_map.h"

namespace lcdsim::capture {

/// Every signal bit that `map` uses, once.
[[nodiscard]] std::vector<SignalBit> probes_for(const PinMap& map);

/// Past the end if `bit` is not among them.
[[nodiscard]] std::size_t place_among(const std::vector<SignalBit>& probes, const SignalBit& bit);

/// Turns the levels on a reader's probes into the module's pins.
class ProbeMap {
 public:
  ProbeMap() = default;
  ProbeMap(const PinMap& map, const std::vector<SignalBit>& probes);

  [[nodiscard]] Pins pins(const Levels& levels) const;
  [[nodiscard]] std::optional<std::size_t> probe(PinRole line) const {
    return lines_.at(index_of(line));
  }

 private:
  using Probe = std::optional<std::uint8_t>;

  std::array<Probe, kPinLines> lines_{};
  std::array<Probe, 8> enables_{};
  std::array<Probe, 8> inputs_{};
  Level released_ = Level::Low;  ///< On an enable.
};

}  // namespace lcdsim::capture
