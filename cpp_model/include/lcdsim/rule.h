#pragma once
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace lcdsim {

/// The timing rules come first, so that they can index a table.
enum class Rule : std::uint8_t {
  EnableCycle,
  EnableWidth,
  AddressSetup,
  AddressHold,
  DataSetup,
  DataHold,
  ReadDelay,
  RiseTime,
  FallTime,
  Busy,
  SlowOscillator,
  PowerOn,
  Init,
  InitWait,
  Contention,
  Undriven,
  Nibble,
  Levels,
  Wiring,
  NoActivity,
  Expect,
  InvalidAddress,
  StaleRead,
  NullInstruction,
  EarlyPoll,
  BusWidth,
  UndefinedGlyph,
  ReadMismatch,
  Coverage,
  Recording,
  Design,
  Golden,
  BlankScreen,
  WarmRestart,
  NibbleSlip,
  Addressing,
  Protocol,
  Glitch,
  ClockCrossing,
  ClockTolerance,
  Reset,
  Pinout,
  Noise,
  I2c,
};

/// tc to tHD2: the intervals that every pulse has.
inline constexpr std::size_t kPulseRules = 6;
/// Those, and tD, tr and tf.
inline constexpr std::size_t kTimingRules = 9;

[[nodiscard]] constexpr std::size_t index_of(Rule rule) {
  return static_cast<std::size_t>(rule);
}
[[nodiscard]] constexpr Rule rule_at(std::size_t index) {
  return static_cast<Rule>(index);
}

/// The name in reports and on the command line, such as "tPW".
[[nodiscard]] std::string_view name_of(Rule rule);
/// Ignores letter case.
[[nodiscard]] std::optional<Rule> find_rule(std::string_view name);
[[nodiscard]] std::vector<Rule> all_rules();

enum class Severity : std::uint8_t { Error, Warning, Note };
[[nodiscard]] std::string_view name_of(Severity severity);

/// Ordered so that the verdict of a whole is the greatest of its parts.
enum class Verdict : std::uint8_t { NotChecked, Pass, Inconclusive, Fail };
[[nodiscard]] std::string_view name_of(Verdict verdict);

}  // namespace lcdsim
