#pragma once
#include <deque>
#include <set>
#include <unordered_set>
#include <vector>

#include "sim/design/netlist/netlist.h"

namespace lcdsim::netlist {

/// A branch or loop around a statement.
struct Guard {
  const Statement* statement;
  const Guard* outer;
};

/// A statement that does something, and when it runs.
struct Action {
  const Process* process;
  const Statement* statement;
  const Guard* guard;  ///< The innermost, or null.
};

/// Finds what drives each net. The netlist must outlive it, unchanged.
class DriverIndex {
 public:
  explicit DriverIndex(const Netlist& netlist);
  DriverIndex(const DriverIndex&) = delete;
  DriverIndex& operator=(const DriverIndex&) = delete;

  [[nodiscard]] const Netlist& netlist() const { return netlist_; }
  [[nodiscard]] const std::vector<Action>& writes(NetId net) const { return writes_[net]; }
  /// Prints, and the statements that end a simulation.
  [[nodiscard]] const std::vector<Action>& effects() const { return effects_; }

  /// The value that a wire gives one bit, or null if no wire drives it.
  [[nodiscard]] Value wired_to(const Span& bit) const;
  /// Follows one bit back through plain copies. The last is where it is made.
  [[nodiscard]] std::vector<Span> copies_behind(const Span& bit) const;

 private:
  void add(const Process& process, const Body& body, const Guard* guard);

  const Netlist& netlist_;
  std::deque<Guard> guards_;
  std::vector<std::vector<Action>> writes_;
  std::vector<Action> effects_;
};

/// Everything that can affect some values, bit by bit. An array's words are not told apart.
class Cone {
 public:
  enum class Depth : std::uint8_t {
    Whole,
    Gates,  ///< Stops at registers.
  };

  explicit Cone(const DriverIndex& index, Depth depth = Depth::Whole);

  void add(const Value& value);
  /// What decides whether, and with what, a statement runs.
  void add(const Action& action);

  [[nodiscard]] bool has(NetId net) const { return !bits_[net].empty(); }
  [[nodiscard]] bool has(const Span& span) const;
  /// Whether the statement assigns a bit of the cone, or was added.
  [[nodiscard]] bool has(const Statement& statement) const { return seen_.count(&statement) > 0; }
  /// The clocked processes that assign its bits, in the netlist's order.
  [[nodiscard]] const std::set<const Process*>& registers() const { return registers_; }
  /// Its Unknowns and Calls.
  [[nodiscard]] const std::vector<Value>& opaque() const { return opaque_; }
  /// The netlist with no statements but these. Its nets keep their numbers.
  [[nodiscard]] Netlist alone() const;

 private:
  void need(const Value& value, int lsb, int width);
  void need(const Value& value) { need(value, 0, value->width); }
  void add_needed_bits(const Statement& wire, Netlist& part) const;
  void need_bits(const Span& span);
  void need_context(const Action& action);
  void follow(const Action& write, const Span& needed);
  void complete();

  const DriverIndex& index_;
  Depth depth_;
  std::vector<std::vector<bool>> bits_;
  std::vector<Span> open_;
  std::unordered_set<const void*> seen_;
  std::set<const Process*> registers_;
  std::vector<Value> opaque_;
};

}  // namespace lcdsim::netlist
