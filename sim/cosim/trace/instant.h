#pragma once
#include <unordered_map>

#include "sim/cosim/trace/equations.h"
#include "sim/cosim/trace/history.h"

namespace lcdsim::trace {

/// A choice on a path, and which way it went.
struct Decision {
  Position at;         ///< Of the choice.
  Position condition;  ///< Of the gate that made its condition, if there is one.
  bool taken;
};

/// The part of a path that gives one named net its value.
struct Leg {
  NetId net = 0;
  int bit = 0;
  Position assigned{};
  std::vector<Decision> decisions{};
};

/// The way by which one bit is copied, back to a constant, a register or an operation.
struct Path {
  std::vector<Leg> legs;  ///< The first is of no net: it leads to the first that has a name.
  Value end;
  int bit = 0;
  Position at;  ///< Of the statement that holds `end`.
};

/// A design's gates at one time, worked out from its registers and inputs.
class Instant {
 public:
  Instant(Equations& equations, const History& history, Picoseconds time)
      : equations_(equations), history_(history), time_(time) {}

  /// Before any question: supposes another value for a register.
  void suppose(NetId net, std::uint64_t value);

  [[nodiscard]] Picoseconds time() const { return time_; }
  [[nodiscard]] const Bits& bits(const Value& value);
  [[nodiscard]] std::optional<std::uint64_t> number(const Value& value) {
    return netlist::to_number(bits(value));
  }
  /// Whether it is a register or an input.
  [[nodiscard]] bool is_state(const Value& value) const;
  /// What `value` is made from now: of a choice, only its condition and the side that is taken.
  [[nodiscard]] std::vector<Value> sources(const Value& value);
  [[nodiscard]] Path path(Value value, int bit = 0, Position at = {});

 private:
  [[nodiscard]] Bits work_out(const Value& value);
  /// Null unless `value` is a net or a word that gates drive.
  [[nodiscard]] Value definition(const Value& value);
  /// Null where copying ends.
  [[nodiscard]] Value copied_from(const Value& value, int& bit);
  [[nodiscard]] Position gate_behind(Value condition);

  Equations& equations_;
  const History& history_;
  Picoseconds time_;
  std::map<NetId, Bits> supposed_;
  std::unordered_map<Value, Bits> known_;
  int depth_ = 0;
};

/// The name that the source gives a net; empty if a tool made it.
[[nodiscard]] std::string given_name(const netlist::Net& net);

}  // namespace lcdsim::trace
