#pragma once
#include <functional>
#include <set>

#include "sim/design/tree/names.h"

namespace lcdsim::tree {

using netlist::Body;
using netlist::NetId;
using netlist::Value;

/// Turns the statements and expressions of one process into the netlist's. Calls are written in
/// place, loops with fixed bounds are unrolled, and a jump becomes a flag that skips what follows.
class ProcessReader {
 public:
  enum class Timing : std::uint8_t { Clocked, Immediate, Once };

  ProcessReader(NameTable& table, Names& names, Timing timing)
      : table_(table), netlist_(table.netlist), names_(&names), timing_(timing) {}

  // In statements.cpp.
  void read_statement(const Node& node);
  void read_statements(const std::vector<Node>& nodes, std::size_t from = 0);
  /// A value of any shape to a target of any shape. Wide ones are split.
  void assign(const Value& target, const Value& value, bool delayed, Position at);

  // In values.cpp. These may add statements, for the functions that they call.
  [[nodiscard]] Value value(const Node& node);
  /// The words of an array, or else the one value.
  [[nodiscard]] std::vector<Value> words(const Node& node);
  /// The same, as something to assign.
  [[nodiscard]] std::vector<Value> targets(const Node& node);

  Body body;

 private:
  using Reader = std::function<void()>;
  struct ArmReader {
    std::vector<Value> labels;
    Reader read;
  };
  /// The first word of an array, or of one row of it.
  struct Row {
    NetId net;
    Value first;
  };

  [[nodiscard]] Value target(const Node& node);
  [[nodiscard]] Value operation(const Node& node, int width);
  [[nodiscard]] Value comparison(const Node& node);
  [[nodiscard]] Value formula(const Node& node, int width);
  [[nodiscard]] Value conditional(const Node& node, int width);
  [[nodiscard]] Value variable(const Node& node);
  [[nodiscard]] Value current(NetId net) const;
  [[nodiscard]] Value literal(const Node& node) const;
  [[nodiscard]] Row row(const Node& node);
  [[nodiscard]] std::vector<Value> listed_words(const Node& node);

  void read_known_statement(const Node& node);
  void read_assignment(const Node& node);
  void read_block(const Node& node);
  void read_case(const Node& node);
  void read_loop(const Node& node);
  [[nodiscard]] bool unroll(const Node& node, NetId done);
  void read_print(const Node& node);
  void read_image(const Node& node);
  Value call(const Node& node);
  void spoil(const Node& node, const NotFollowed& why);
  void branch(const Value& selector, const std::vector<ArmReader>& arms, Position at);
  /// The statements that `read` adds, kept apart.
  [[nodiscard]] Body nested(const Reader& read);
  [[nodiscard]] Value temporary(const Value& value, Position at);
  [[nodiscard]] Value none_of(const std::set<NetId>& flags) const;
  void raise(NetId flag);

  NameTable& table_;
  Netlist& netlist_;
  Names* names_;
  Timing timing_;
  std::map<NetId, Value> known_;  ///< Variables that are sure to hold a constant here.
  std::map<std::string, NetId> jump_flags_;
  std::set<NetId> raised_;  ///< The jumps that may have been taken.
  std::vector<NetId> loop_flags_;
  std::map<const Node*, std::map<std::string, NetId>> task_variables_;
  std::size_t statements_read_ = 0;
  int calls_open_ = 0;
};

}  // namespace lcdsim::tree
