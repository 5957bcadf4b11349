#pragma once
#include <map>
#include <string>
#include <vector>

#include "lcdsim/module.h"
#include "sim/judge/diagnosis/evidence.h"

namespace lcdsim {

using Codes = std::vector<std::uint8_t>;
/// By row from 0, without trailing blanks.
using ExpectedText = std::map<int, Codes>;

/// A finished run that is to be explained.
struct Case {
  const Module& module;
  const Evidence& evidence;
  const ExpectedText& expected;
  const std::vector<Finding>& findings;
  Picoseconds end;

  [[nodiscard]] const ModuleProfile& profile() const { return module.profile(); }
  [[nodiscard]] const Finding* find(Cause cause) const;
  /// Whether text is expected, and `screen` shows it.
  [[nodiscard]] bool is_met_by(const Screen& screen) const;
  /// Whether text is expected that the run would not show even with no write dropped.
  [[nodiscard]] bool text_is_wrong() const;
  [[nodiscard]] std::string text_of(const Codes& codes) const;
};

/// A cause, and the screen with it undone.
struct Explanation {
  Finding finding;
  std::optional<Screen> corrected{};
};

/// Whether any character can be seen, or might be in a cell that is unknown.
[[nodiscard]] bool shows_text(const Screen& screen);

/// How many characters are known to be there to see.
[[nodiscard]] int visible_cells(const Screen& screen);

[[nodiscard]] constexpr bool is_plain_text(std::uint8_t code) {
  return code >= ' ' && code < 0x7F;
}

}  // namespace lcdsim
