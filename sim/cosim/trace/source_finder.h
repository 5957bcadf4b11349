#pragma once
#include "lcdsim/finding.h"
#include "sim/cosim/trace/timers.h"
#include "sim/design/written/assignments.h"
#include "sim/design/written/term.h"

namespace lcdsim::trace {

/// An expression of the source that gives a Limit.
struct Setting {
  written::Constant constant;
  std::uint64_t value;  ///< In the netlist, which may have cut it to a width.
  std::uint64_t scale;
};

/// A Timer, as the source has it.
struct Dial {
  Timer timer;
  written::TermReader reader;
  std::vector<Setting> settings;            ///< Of its limit.
  std::vector<std::vector<Setting>> later;  ///< By the timer's later limits.
  std::vector<const written::Declaration*> carriers;
  bool certain = false;  ///< Else the settings only have the right value.
};

/// Finds the words that the netlist's positions stand for. Columns are not kept on the way into a
/// netlist, and values are folded; so it looks on the line for the one thing that fits.
class SourceFinder {
 public:
  SourceFinder(const Netlist& netlist, const written::Library& library,
               std::vector<Assignment> parameters);

  /// The target of the assignment that gave `level`. Unset unless exactly one fits.
  [[nodiscard]] std::optional<written::Range> target_of(const Leg& leg, char level) const;
  [[nodiscard]] Dial dial_of(Timer timer) const;

 private:
  /// Empty if the position is not in the user's files.
  [[nodiscard]] written::Range line_at(Position position) const;
  [[nodiscard]] std::vector<written::WrittenAssignment> vhdl_candidates(const Leg& leg) const;
  [[nodiscard]] std::vector<written::Constant> constants_of(const Given& given, Dial& dial) const;
  [[nodiscard]] std::vector<Setting> settings_of(const Limit& limit, Dial& dial) const;

  const Netlist& netlist_;
  const written::Library& library_;
  std::vector<Assignment> parameters_;
  std::vector<const written::File*> files_;  ///< By the netlist's numbers.
};

/// `words` as a finding shows them.
[[nodiscard]] SourceLine source_line(written::Range words, SourceLine::Role role, std::string what);

}  // namespace lcdsim::trace
