#pragma once
#include <string>
#include <unordered_map>
#include <vector>

#include "sim/judge/run_result.h"

namespace lcdsim {

/// Numbers each different string.
class StringTable {
 public:
  std::size_t id_of(const std::string& text);
  [[nodiscard]] const std::vector<std::string>& strings() const { return strings_; }

 private:
  std::unordered_map<std::string, std::size_t> ids_;
  std::vector<std::string> strings_;
};

/// A run's transactions and the screen after each, packed for page/history.js. Whatever repeats is
/// in a table once. The page can thus show any moment at once, with no controller of its own.
class PackedHistory {
 public:
  explicit PackedHistory(const RunResult& run);

  /// Returns its place in `screens`.
  std::size_t add_screen(const Screen& screen);

  StringTable looks;    ///< Of a cell: a letter for each row of dots ('A' is none), then its text.
  StringTable lines;    ///< Of a screen: its looks.
  StringTable screens;  ///< Dots a cell is high, 1 if on, then its lines.
  StringTable texts;    ///< Data, words, access and the character written, between tabs.
  StringTable timings;  ///< Verdict, tightest margin, wait, wait needed, and the pulses.
  /// For each transaction: time since the start of the last, text, timing and screen.
  std::vector<std::int64_t> rows;
  std::size_t first_screen = 0;

 private:
  struct Look {
    Dots dots{};
    char32_t character = 0;
    bool unknown = false;
    std::size_t id = 0;
  };

  std::size_t look_id(const Screen& screen, int row, int column);

  std::vector<Look> last_looks_;  ///< By cell. Few change from one screen to the next.
};

/// Rise and fall since `origin`, access, controller, DB's three masks, then the intervals by rule.
[[nodiscard]] std::string packed_pulse(const Pulse& pulse, Picoseconds origin);

}  // namespace lcdsim
