#pragma once
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "lcdsim/module.h"

namespace lcdsim::test {

using namespace std::chrono_literals;

/// A bus master in software: writes down the pin changes of a sequence of accesses.
class BusScript {
 public:
  using Change = std::pair<Picoseconds, Pins>;

  // The shape of the pulses that follow. The defaults suit every module.
  Picoseconds setup = 200ns;  ///< RS, R/W and DB before the rise.
  Picoseconds width = 600ns;
  Picoseconds hold = 400ns;  ///< After the fall, before anything else may change.
  Picoseconds gap = 60us;    ///< After a byte; Clear and Home get 50 times as long.
  int bus_width = 8;         ///< With 4, DB3..0 are open.
  std::array<bool, kMaxControllers> enables{true, false};

  /// All lines low at time zero.
  explicit BusScript(int width_of_bus = 8);

  BusScript& wait(Picoseconds time);
  /// Changes the pins now.
  BusScript& set(const Pins& pins);
  /// One E pulse with `db` on the bus. In a live read that is DataBus::released().
  BusScript& pulse(Access access, DataBus db);
  /// One pulse with `value` on DB7..4.
  BusScript& nibble(Access access, std::uint8_t value);
  /// A whole byte and the gap after it. For a read, `value` is what a recording shows.
  BusScript& byte(Access access, std::uint8_t value);
  BusScript& instruction(std::uint8_t code) { return byte(Access::Instruction, code); }
  BusScript& text(std::string_view codes);
  /// A whole read that leaves DB to the module.
  BusScript& read(Access access);
  /// The wait after power, and the sheet's initialisation for two lines with the display on.
  BusScript& initialise();

  [[nodiscard]] Picoseconds now() const { return now_; }
  [[nodiscard]] const Pins& pins() const { return changes_.back().second; }
  [[nodiscard]] const std::vector<Change>& changes() const { return changes_; }

  /// Feeds a Module or a Bench up to `now`.
  template <typename Sink>
  void play(Sink& sink) const {
    for (const auto& [time, pins] : changes_) sink.apply(time, pins);
    sink.advance(now_);
  }
  /// A finished run on a built-in module.
  [[nodiscard]] Module run(const std::string& module = "jhd659",
                           const ModuleOptions& options = {}) const;
  /// The same changes as a simulator would dump them: tb.e, e2 (if used), rs, rw and db.
  [[nodiscard]] std::string vcd() const;

 private:
  Picoseconds now_{};
  std::vector<Change> changes_;
};

/// The names of the rules with an error or a warning.
[[nodiscard]] std::set<std::string> fired(const std::vector<Finding>& findings);

/// The first finding with this cause. Throws if there is none.
[[nodiscard]] const Finding& finding_with(const std::vector<Finding>& findings, Cause cause);

/// Row `row`, from 0, without trailing blanks.
[[nodiscard]] std::string row_of(const Screen& screen, int row);

}  // namespace lcdsim::test
