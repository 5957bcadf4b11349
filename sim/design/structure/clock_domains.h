#pragma once
#include "sim/design/ports/lcd_cone.h"

namespace lcdsim {

/// A port or an oscillator: all clocks that are made from one keep their phase to each other.
struct RootClock {
  SourceLine source;                ///< Named after it.
  std::optional<std::size_t> port;  ///< Its place among the wiring's clocks.
  double tolerance = 0;             ///< Of an oscillator: 0.1 if it may be 10% fast.
};

/// A pin that does not come from the clock of E.
struct Crossing {
  PinRole line{};
  SourceLine pin;  ///< The registers of each, named after the pins.
  SourceLine enable;
  RootClock pin_clock;
  RootClock enable_clock;
  bool linked = false;  ///< Some signal passes between the two, so they may keep in step.
};

struct ClockDomains {
  std::optional<RootClock> oscillator;  ///< The least exact that E comes from.
  std::vector<Crossing> crossings;      ///< At most one for RS and R/W, and one for DB.
};

[[nodiscard]] ClockDomains read_clock_domains(const DesignInterface& design, const LcdCone& lcd,
                                              const Wiring& wiring);

}  // namespace lcdsim
