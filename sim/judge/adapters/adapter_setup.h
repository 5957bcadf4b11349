#pragma once
#include <functional>
#include <vector>

#include "lcdsim/finding.h"
#include "lcdsim/module_options.h"
#include "sim/judge/adapters/adapter_choice.h"
#include "sim/support/setup_note.h"

namespace lcdsim {

/// A backpack, and what is known of the lines that lead to it.
struct AdapterSetup {
  SerialBus bus = SerialBus::I2c;
  AdapterChoice choice;
  Origin origin = Origin::Live;  ///< Live: the adapter acknowledges and answers reads.
  Picoseconds start{};
  Picoseconds sample_period{};  ///< Zero where times are exact.
  bool decoded = false;         ///< The lines were rebuilt from bytes, and only those have times.
  std::optional<Picoseconds> judged_from{};  ///< Faults of the serial lines before it are left out.
  bool from_power_on = false;  ///< A recording is known to hold all that the chip was ever sent.

  [[nodiscard]] bool live() const { return origin == Origin::Live; }
  /// Whether there is a backpack for sure, so that odd traffic is a fault and not another device's.
  [[nodiscard]] bool insists() const { return live() || choice.chip; }
};

/// The module's end of a backpack.
struct AdapterLoad {
  /// Times never fall, but they lag behind the serial lines until the pin map is settled.
  std::function<void(Picoseconds, const Pins&)> apply;
  /// What the module drives. Only a live adapter asks.
  std::function<DataBus(Picoseconds)> drive{};
};

struct AdapterReport {
  /// False if the lines lead to no display, nor show a failed attempt to reach one.
  bool found = false;
  std::vector<I2cAddress> answering;  ///< Every device that acknowledged.
  std::vector<SetupNote> notes;
  std::vector<Finding> findings;
  std::vector<Rule> unchecked;
};

/// Counts the times that something happened, for one finding at the end.
struct Occurrences {
  std::uint64_t count = 0;
  Picoseconds first{};

  void add(Picoseconds time) {
    if (count++ == 0) first = time;
  }
  [[nodiscard]] Finding finding(Cause cause, std::vector<std::string> details = {}) const {
    Finding result(Rule::I2c, cause, Severity::Error, first, std::move(details));
    result.count = count;
    return result;
  }
};

}  // namespace lcdsim
