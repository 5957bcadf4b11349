#pragma once
#include <string>
#include <vector>

#include "sim/pins/pin_map.h"

namespace lcdsim {

struct PinSearch {
  std::string source;              ///< The file or design, for messages.
  std::vector<PinChoice> choices;  ///< These stand; the other pins are found by name.
  bool enable_alone_will_do = false;
};

/// The names show no bus at all, as against several, or a choice that is wrong.
class NoBusError : public Error {
 public:
  using Error::Error;
};

/// Never guesses between plausible buses: the Error lists candidates and a `--pin` line to paste.
[[nodiscard]] PinMap find_pins(const std::vector<SignalInfo>& signals, const PinSearch& search);

/// Only the pins that `choices` name. The signal "none" leaves a pin unconnected.
[[nodiscard]] PinMap chosen_pins(const std::vector<SignalInfo>& signals,
                                 const std::vector<PinChoice>& choices);

/// Joins the enable and input that `choices` name to the data lines of `map`.
void apply_split_choices(const std::vector<SignalInfo>& signals,
                         const std::vector<PinChoice>& choices, PinMap& map);

}  // namespace lcdsim
