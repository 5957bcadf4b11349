#pragma once
#include <optional>
#include <string>
#include <vector>

#include "sim/design/sources/design_request.h"
#include "sim/support/setup_note.h"

namespace lcdsim {

/// A clock that a generated block gives, as the block's own file states it.
struct BlockClock {
  std::string module;
  std::string port;
  Frequency frequency;
  Place place;
};

/// What the constraints say of one port, or of one bit: "LCD_DATA[3]". The port may hold the
/// wildcards * and ?.
template <typename Value>
struct PortConstraint {
  std::string port;
  Value value;
  Place place;
};

/// What a project's files say about its design, beyond the list of sources. The user's word
/// overrides each fact. Projects go stale, so a name here that the design lacks is no error, and
/// names may differ from the design's in case.
struct ProjectFacts {
  std::string top;  ///< Empty, or a module or entity that the sources do define.
  Place top_place;
  std::vector<Assignment> parameters;  ///< Of `top`.
  std::vector<ClockChoice> clocks;     ///< Each names its port, or a bit of one: "KEY[0]".
  std::vector<BlockClock> block_clocks;
  std::vector<PortConstraint<std::string>> locations;
  bool locations_incomplete = false;  ///< Scripts or the source place more than could be read.
  std::vector<PortConstraint<double>> volts;
  std::vector<PortConstraint<Assignment>> attributes;  ///< Of instances, by their own names.
  std::vector<SetupNote> notes;                        ///< What was read, and what was left out.
};

}  // namespace lcdsim
