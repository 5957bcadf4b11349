#pragma once
#include <algorithm>
#include <set>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "sim/judge/profile/catalogue.h"
#include "tests/harness/bus_script.h"

namespace lcdsim::test {

using RuleSet = std::set<std::string>;

/// All that a module tells an observer during one run.
struct Heard : Observer {
  explicit Heard(const BusScript& bus, const ModuleOptions& options = {},
                 const std::string& name = "jhd659") {
    Module module(find_profile(name), options);
    module.observe(*this);
    bus.play(module);
    module.finish(bus.now());
  }

  void on_pins(Picoseconds time, const Pins& now) override { pins.emplace_back(time, now); }
  void on_drive(Picoseconds time, DataBus db) override { drives.emplace_back(time, db); }
  void on_pulse(const Pulse& pulse) override { pulses.push_back(pulse); }
  void on_transfer(const Transfer& transfer, const ControllerState& /*state*/) override {
    transfers.push_back(transfer);
  }
  void on_busy(Picoseconds time, std::size_t controller, bool busy) override {
    flags.emplace_back(time, controller, busy);
  }
  void on_finding(Picoseconds time, const Finding& finding) override {
    findings.emplace_back(time, finding.cause);
  }
  void on_transaction(const Transaction& whole) override { transactions.push_back(whole); }

  std::vector<BusScript::Change> pins;
  std::vector<std::pair<Picoseconds, DataBus>> drives;
  std::vector<Pulse> pulses;
  std::vector<Transfer> transfers;
  std::vector<std::tuple<Picoseconds, std::size_t, bool>> flags;
  std::vector<std::pair<Picoseconds, Cause>> findings;
  std::vector<Transaction> transactions;
};

[[nodiscard]] inline ModuleOptions as_recorded(Picoseconds sample_period = {}) {
  ModuleOptions options;
  options.origin = Origin::Recorded;
  options.sample_period = sample_period;
  return options;
}

[[nodiscard]] inline bool raises(const Module& module, Cause cause) {
  return std::any_of(module.findings().begin(), module.findings().end(),
                     [&](const Finding& finding) { return finding.cause == cause; });
}

// Each changes one pin now.
inline BusScript& set_enable(BusScript& bus, Level level, std::size_t controller = 0) {
  Pins pins = bus.pins();
  pins.e[controller] = level;
  return bus.set(pins);
}
template <typename Value>
BusScript& set_pin(BusScript& bus, Value Pins::*pin, Value value) {
  Pins pins = bus.pins();
  pins.*pin = value;
  return bus.set(pins);
}

/// One pulse of an 8-bit bus that rises at `time`.
inline BusScript& rise_at(BusScript& bus, Picoseconds time, Access access, DataBus db) {
  return bus.wait(time - bus.setup - bus.now()).pulse(access, db);
}

/// Initialises, writes 'a' at address 0, and returns when that write's E fell.
inline Picoseconds write_first_letter(BusScript& bus) {
  return bus.initialise().pulse(Access::WriteData, DataBus::driven('a')).now() - bus.hold;
}

}  // namespace lcdsim::test
