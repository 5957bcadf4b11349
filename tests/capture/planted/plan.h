#pragma once
#include <algorithm>

#include "tests/capture/planted/host.h"
#include "tests/capture/planted/planting.h"

namespace lcdsim::test {

/// What the analyser sees before the host's initialisation.
enum class Start : std::uint8_t {
  Quiet,
  Triggered,      ///< Nothing: it starts at the first rise of E.
  FloatsHigh,     ///< All pins drift high, and the host takes them low one by one.
  Chatters,       ///< E picks up noise while it floats.
  HighFromReset,  ///< All pins are high until the first function set.
  HostReset,      ///< Earlier traffic, then pins that float.
  MidStream,      ///< It misses the start.
};

/// Everything that is drawn before the host starts.
struct Plan {
  Fault fault = Fault::None;
  std::string module;
  ModuleProfile profile;
  Habits habits;
  Start start = Start::Quiet;
  Frequency rate;
  bool wakes_up = true;  ///< It sends the sheet's three function sets.
  bool records_rw = false;
  bool gives_text = false;
  std::vector<std::string> rows;

  [[nodiscard]] bool is(std::initializer_list<Fault> faults) const {
    return std::find(faults.begin(), faults.end(), fault) != faults.end();
  }
};

/// Draws traffic in which `fault` can happen and be recorded.
[[nodiscard]] Plan draw_plan(Fault fault, Dice& dice);

/// `columns` characters at most. Some rows hold codes that are not ASCII.
[[nodiscard]] std::string draw_row(Dice& dice, int columns, bool ascii_only);

}  // namespace lcdsim::test
