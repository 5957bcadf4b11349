#pragma once
#include <functional>
#include <random>
#include <string>
#include <vector>

#include "lcdsim/module.h"

namespace lcdsim::test {

using namespace std::chrono_literals;

/// Gives the same numbers with every standard library, which the distributions do not.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}

  /// Both ends included.
  int between(int low, int high) { return low + static_cast<int>(engine_() % (high - low + 1)); }
  Picoseconds between(Picoseconds low, Picoseconds high) {
    return low + (high - low) / 1000 * between(0, 1000);
  }
  bool one_in(int chances) { return between(1, chances) == 1; }
  template <typename Value>
  Value pick(const std::vector<Value>& values) {
    return values.at(between(0, static_cast<int>(values.size()) - 1));
  }

 private:
  std::mt19937_64 engine_;
};

/// How one host drives its pins.
struct Habits {
  bool four_bit = false;
  bool polls = false;
  bool line_by_line = false;  ///< It sets the data lines one after another.
  bool rests_low = false;     ///< It clears them after each byte.
  Picoseconds setup{};
  Picoseconds high{};
  Picoseconds hold{};
  Picoseconds between_nibbles{};
  Picoseconds after_byte{};
  Picoseconds after_clear{};
};

/// A host on a cable to a module that answers its reads, and an analyser at the module's end.
class Host {
 public:
  Habits habits;
  std::function<void(Pins&)> cable = [](Pins&) {};
  std::function<void()> after_fall = [] {};
  /// How it reads the flag: with one pulse on a 4-bit bus, or without heeding it.
  bool polls_with_one_pulse = false;
  bool ignores_flag = false;

  Host(const ModuleProfile& profile, const Habits& its_habits);

  void wait(Picoseconds time) { now_ += time; }
  /// Changes what it drives, now.
  void set(const std::function<void(Pins&)>& change);
  void set_enable(bool high);
  /// One pulse. Returns what was on DB7..0 before its fall.
  std::uint8_t pulse(Access access, DataBus db);
  /// One pulse with `value` on all the lines that it has.
  void strobe(Access access, std::uint8_t value) { pulse(access, on_its_lines(value)); }
  /// A whole byte, with no wait or poll after it.
  void send(Access access, std::uint8_t value);
  /// A whole byte, and the wait or poll that it needs.
  void write(Access access, std::uint8_t value);
  void poll();

  [[nodiscard]] DataBus on_its_lines(std::uint8_t value) const {
    return DataBus::driven(value, habits.four_bit ? 0xF0 : 0xFF);
  }
  [[nodiscard]] Picoseconds now() const { return now_; }
  [[nodiscard]] const Pins& pins() const { return out_; }

  /// What an analyser at `rate` records from `start` on, as a VCD.
  [[nodiscard]] std::string capture(Picoseconds start, Frequency rate, bool with_rw) const;

 private:
  void record(DataBus answer);

  Module module_;
  Picoseconds now_{};
  Pins out_;
  std::vector<std::pair<Picoseconds, Pins>> wires_;
};

}  // namespace lcdsim::test
