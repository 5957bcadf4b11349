#pragma once
#include <map>
#include <vector>

#include "sim/design/netlist/netlist.h"

namespace lcdsim::netlist {

/// By net: whether a Z can get there, through any wires, choices and registers.
[[nodiscard]] std::vector<bool> nets_that_may_float(const Netlist& netlist);
[[nodiscard]] bool may_float(const Value& value, const std::vector<bool>& floating_nets);

/// A value of four states as three of two. A bit of `floats` or `unknown` is never in both.
struct Rails {
  Value level;  ///< Low where it floats.
  Value floats;
  Value unknown;  ///< Worked out from a bit that floats, or driven both ways.
};

/// Rewrites a netlist so that no Z is left in it. Each net that could float, or be unknown, gets a
/// twin that says which of its bits do. A branch or a clock takes a floating bit as low.
class TwoState {
 public:
  explicit TwoState(Netlist& netlist);

  /// `value` is in terms of the netlist as it was.
  [[nodiscard]] Rails rails(const Value& value) const;

 private:
  void add_twins();
  [[nodiscard]] Body lowered(const Body& body) const;
  [[nodiscard]] Value twin(const std::map<NetId, NetId>& twins, const Value& reference) const;

  Netlist& netlist_;
  std::map<NetId, NetId> floats_;
  std::map<NetId, NetId> unknown_;
};

}  // namespace lcdsim::netlist
