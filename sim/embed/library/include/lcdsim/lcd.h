#pragma once
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "lcdsim/module.h"

namespace lcdsim {

/// The outputs of a two-state master, in the type that Verilator gives them. Non-zero is high.
struct MasterPins {
  std::uint8_t e = 0;
  std::uint8_t rs = 0;
  std::uint8_t rw = 0;
  std::uint8_t db = 0;  ///< Bit 7 is DB7, on a 4-bit bus too.
  std::uint8_t db_oe = 1;
  std::uint8_t db_lines = 0xFF;  ///< Those that are wired: 0xF0 on a 4-bit bus.
  std::uint8_t e2 = 0;
};

/// A finding in words, for a testbench's own log.
struct Message {
  Rule rule;
  Severity severity;  ///< A note if waived; an error if it fails the run.
  Picoseconds time;
  std::string text;
};

/// An LCD module inside your own testbench, judged and reported as the program would.
/// It has no clock: give it the pins whenever they may have changed. Time must not run backwards,
/// and only the last pins of an instant count. Misuse throws std::exception.
class Lcd {
 public:
  /// `module` is a built-in name or a profile's FILE.toml. `flags` are the program's flags for
  /// judging and for outputs, such as {"--powered-for=0ms", "--json=lcd.json"}. `name` stands for
  /// this run in reports.
  explicit Lcd(const std::string& module = "jhd659", const std::vector<std::string>& flags = {},
               const std::string& name = "lcd");
  Lcd(Lcd&&) noexcept;
  Lcd& operator=(Lcd&&) noexcept;
  ~Lcd();

  // Two states.

  void set_pins(Picoseconds time, const MasterPins& pins);
  /// What the master's inputs see: read data inside the valid window, pull-ups outside it.
  [[nodiscard]] std::uint8_t db(Picoseconds time) { return drive(time).pulled_up(); }

  // Through the backpack that --adapter names.

  /// True lets go of a line, and false pulls it low.
  void set_i2c_pins(Picoseconds time, bool sda, bool scl);
  /// The wire, with the expander's acknowledges and answers on it.
  [[nodiscard]] bool sda(Picoseconds time);
  void set_shift_pins(Picoseconds time, bool ser, bool sck, bool latch);

  // Four states, for event-driven simulators. With --adapter, DB0 is SDA or SER, DB1 is SCL or
  // SCK, and DB2 is LATCH.

  /// `pins.db` is what the master alone drives.
  void apply(Picoseconds time, const Pins& pins);
  /// `wires.db` is the resolved bus, with this module's `drive` on it. `idle` is what a line shows
  /// when nobody drives it: Low in a two-state simulator, High with pull-ups.
  void apply_wires(Picoseconds time, const Pins& wires, Level idle = Level::Floating);
  [[nodiscard]] DataBus drive(Picoseconds time);
  /// When to call `drive` again if no pin changes first.
  [[nodiscard]] std::optional<Picoseconds> next_drive_change(Picoseconds time);

  // At any time. These see the pins given before the latest instant.

  /// Declares that no pin changes before `time`.
  void advance(Picoseconds time);
  /// Row `number`, from 1, in UTF-8 without trailing blanks, whether or not the display is on.
  [[nodiscard]] std::string row(int number) const;
  /// Fails the run unless that row shows `text` now.
  void expect_row(int number, const std::string& text);
  /// The findings that no earlier call gave: one for each rule and cause.
  [[nodiscard]] std::vector<Message> take_messages();
  /// The model, for its screen, margins and registers.
  [[nodiscard]] const Module& module() const;
  /// Call before the first pins. `observer` must outlive this object.
  void observe(Observer& observer);

  // The end.

  /// Ends the run at the latest time given, and writes the outputs that the flags ask for.
  /// Later calls return the same verdict.
  Verdict finish();
  [[nodiscard]] bool finished() const;
  /// Inconclusive until `finish`.
  [[nodiscard]] Verdict verdict() const;
  // These need `finish` first.
  [[nodiscard]] const std::vector<Finding>& findings() const;
  [[nodiscard]] std::string report() const;
  [[nodiscard]] std::string json() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace lcdsim
