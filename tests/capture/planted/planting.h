#pragma once
#include <set>
#include <string>
#include <vector>

#include "lcdsim/finding.h"

namespace lcdsim::test {

enum class Fault : std::uint8_t {
  None,
  Spike,
  Echo,
  Burst,
  ShortPulses,
  NoSetUp,
  NoWaits,
  ShortClearWait,
  FlagIgnored,
  ShortInitWait,
  ExtraNibble,
  LostNibble,
  WholeByteOpening,
  TwoWriters,
  ReadWriteLeftHigh,
  BusLeftReleased,
  OnePulsePoll,
  StraySwitch,
  EnableHeld,
  EnableInverted,
  LinesReversed,
  LinesSwapped,
  LineStuck,
  ControlsExchanged,
  RegisterSelectStuck,
  ReadWriteOpen,
  TextInCgram,
  NeverSwitchedOn,
  OneLineMode,
  RunsOffRow,
};

/// A kind of fault, and the findings that name it rightly.
struct Kind {
  Fault fault;
  std::string name;
  Rule rule;
  std::set<Cause> causes{};  ///< Any of the rule's, if empty.
};

/// The first is the lack of any fault.
[[nodiscard]] const std::vector<Kind>& kinds();

/// A generated capture, and what its user would tell lcdsim.
struct Planted {
  std::string vcd;
  Frequency rate;
  std::string module;
  std::vector<std::string> rows;  ///< Empty if the user does not give the text.
  std::set<std::string> lines;    ///< Those that a wiring finding must name.
  Picoseconds floats_until{};     ///< Up to here, pins move while the host is in reset.
  std::string description;
};

/// The same fault and seed always give the same capture.
[[nodiscard]] Planted plant(Fault fault, std::uint64_t seed);

}  // namespace lcdsim::test
