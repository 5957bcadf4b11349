#pragma once
#include <array>
#include <optional>
#include <string>
#include <vector>

#include "sim/pins/pin_role.h"

namespace lcdsim {

/// A signal of a recording, or a port of a design.
struct SignalInfo {
  std::vector<std::string> scope;
  std::string name;
  int left = 0;  ///< The declared range [left:right]; the left index is the first digit of a value.
  int right = 0;
  std::size_t id = 0;  ///< The caller's handle. Aliases of one signal share it.

  [[nodiscard]] int width() const { return (left > right ? left - right : right - left) + 1; }
};

struct SignalBit {
  std::size_t signal;  ///< Its place in the list that was searched.
  int offset;          ///< From the right-hand end of the value.
};

struct PinMap {
  std::array<std::optional<SignalBit>, kPinLines> lines;  ///< By role.
  std::string description;                                ///< "e=LCD_EN rs=LCD_RS db=LCD_DATA"

  [[nodiscard]] const std::optional<SignalBit>& operator[](PinRole line) const {
    return lines.at(index_of(line));
  }
};

struct PinSearch {
  std::string source;              ///< The file or design, for messages.
  std::vector<PinChoice> choices;  ///< These stand; the other pins are found by name.
  bool enable_alone_will_do = false;
};

/// Never guesses between plausible buses: the Error lists candidates and a `--pin` line to paste.
[[nodiscard]] PinMap find_pins(const std::vector<SignalInfo>& signals, const PinSearch& search);

}  // namespace lcdsim
