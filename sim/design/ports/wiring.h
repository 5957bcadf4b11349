#pragma once
#include <optional>
#include <string>
#include <vector>

#include "sim/design/ports/interface.h"
#include "sim/design/sources/design_request.h"
#include "sim/pins/pin_map.h"

namespace lcdsim {

struct ClockInput {
  SignalBit bit;
  Frequency frequency;
  bool frequency_from_name = false;
  std::string stated_at{};  ///< Where in the project, if the frequency is from there.
  bool idle = false;        ///< It cannot reach the LCD.
};

struct ResetInput {
  /// How the active level was settled. One that is Unknown has yet to be tried both ways.
  enum class Basis : std::uint8_t { Given, Code, Name, Trial, Assumed, Unknown };
  SignalBit bit;
  bool active_high = true;
  Basis basis = Basis::Given;
};

struct InputLevel {
  SignalBit bit;
  Level level;
};

/// What each port of a design is connected to.
struct Wiring {
  PinMap pins;
  std::vector<ClockInput> clocks;
  std::vector<ResetInput> resets;
  std::vector<InputLevel> ties;  ///< Every other input, and those inouts that the user tied.
  std::vector<SignalBit>
      host_outputs;  ///< The first few that are no LCD pins: read data may show there.
  std::vector<SignalBit> watched;     ///< What steps look at. No other output is simulated.
  std::vector<netlist::Span> probes;  ///< Up to 64 single bits, for RunningDesign::probe_word.
  std::vector<InputUse> uses;

  [[nodiscard]] InputUse use_of(SignalBit bit) const;

  /// Whether the bit is a clock or belongs to the LCD bus, so that no host can drive it.
  [[nodiscard]] bool reserves(SignalBit bit) const;
  /// Whether it is reserved, a reset or tied.
  [[nodiscard]] bool connects(SignalBit bit) const;
  /// Whether anything that the module drives can reach the design.
  [[nodiscard]] bool can_read(const DesignInterface& design) const;
};

/// Takes the user's word, and detects the rest. In doubt, the Error has the flags to paste.
[[nodiscard]] Wiring choose_wiring(const DesignInterface& design, const DesignRequest& request);
/// The same, with the pins already found.
[[nodiscard]] Wiring choose_wiring(const DesignInterface& design, const DesignRequest& request,
                                   PinMap pins);
/// Its second half, for a wiring whose pins, watched bits and probes are set.
void connect_inputs(const DesignInterface& design, const DesignRequest& request, Wiring& wiring);

/// The ties, port by port, as `--tie` would give them.
[[nodiscard]] std::vector<Assignment> tie_values(const DesignInterface& design,
                                                 const Wiring& wiring);

/// What else to try with a design that never moved E.
[[nodiscard]] std::vector<SetupNote> cures_for_silence(const DesignInterface& design,
                                                       const Wiring& wiring);

/// What was chosen, for the report.
[[nodiscard]] std::vector<SetupNote> describe_wiring(const DesignInterface& design,
                                                     const Wiring& wiring);

}  // namespace lcdsim
