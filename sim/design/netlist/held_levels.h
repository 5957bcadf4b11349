#pragma once
#include <map>
#include <set>

#include "sim/design/netlist/cone.h"

namespace lcdsim::netlist {

/// What is certain about a cone while one input stays at one level, whatever the others do.
class HeldLevels {
 public:
  /// Works out the gates only: every register is still unknown.
  HeldLevels(const DriverIndex& index, const Cone& cone, const Span& input, char level);

  /// Gives the registers some cycles. One that nothing can assign keeps its initial value.
  void run_clocks();

  [[nodiscard]] Bits value(const Value& value) const { return value_in(value, {}); }
  /// How many bits a clocked process is certain to load with constants.
  [[nodiscard]] int bits_loaded(const Process& process) const;

 private:
  /// What a process has assigned so far. A '-' is a bit that it has not.
  using Assigned = std::map<NetId, Bits>;

  [[nodiscard]] Bits value_in(const Value& value, const Assigned& assigned) const;
  void run(const Body& body, Assigned& assigned) const;
  void run_branch(const Statement& branch, Assigned& assigned) const;
  bool take(const Process& process);
  void settle_gates();

  const Netlist& netlist_;
  const Cone& cone_;
  std::vector<const Process*> gates_;
  std::map<NetId, Bits> known_;
  std::set<NetId> blocking_;
};

}  // namespace lcdsim::netlist
