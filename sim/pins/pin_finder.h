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

/// The names show no bus or several, as against a choice that is wrong.
class UnsettledBusError : public Error {
 public:
  using Error::Error;
};

/// They show none at all.
class NoBusError : public UnsettledBusError {
 public:
  using UnsettledBusError::UnsettledBusError;
};

/// Lists the flags for each.
[[noreturn]] void refuse_several_buses(const std::vector<SignalInfo>& signals,
                                       const std::string& source, const std::vector<PinMap>& buses);

/// Never guesses between plausible buses: the Error lists candidates and a `--pin` line to paste.
[[nodiscard]] PinMap find_pins(const std::vector<SignalInfo>& signals, const PinSearch& search);

/// Only the pins that `choices` name. The signal "none" leaves a pin unconnected.
[[nodiscard]] PinMap chosen_pins(const std::vector<SignalInfo>& signals,
                                 const std::vector<PinChoice>& choices);

/// Joins the enable and input that `choices` name to the data lines of `map`.
void apply_split_choices(const std::vector<SignalInfo>& signals,
                         const std::vector<PinChoice>& choices, PinMap& map);

}  // namespace lcdsim
