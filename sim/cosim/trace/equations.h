#pragma once
#include <map>

#include "sim/design/netlist/cone.h"

namespace lcdsim::trace {

using netlist::NetId;
using netlist::Position;
using netlist::Value;

/// Each net as one expression, in which branches have become choices. An assignment stays in it as
/// a node around its value, with the statement's position and the net that it assigns.
class Equations {
 public:
  explicit Equations(const netlist::DriverIndex& index) : index_(index) {}

  [[nodiscard]] const Netlist& netlist() const { return index_.netlist(); }
  /// The process that clocks it; null unless it is a register.
  [[nodiscard]] const netlist::Process* clocked_by(NetId net) const;
  /// Of a register, its next value.
  [[nodiscard]] const Value& of(NetId net, std::uint64_t word = 0);

  [[nodiscard]] static bool is_assignment(const Value& value);

 private:
  using Word = std::pair<NetId, std::uint64_t>;
  using Values = std::map<Word, Value>;
  struct Progress {
    Values results;
    Values seen;  ///< What later statements of the process read.
  };

  void expand(const netlist::Body& body, Progress& progress);
  void expand_assignment(const netlist::Statement& statement, Progress& progress);
  void expand_branch(const netlist::Statement& branch, Progress& progress);
  void forget(const netlist::Statement& statement, Progress& progress);
  [[nodiscard]] Value result(const Values& results, Word word);
  [[nodiscard]] Value unassigned(Word word);
  [[nodiscard]] Value whole(NetId net);

  const netlist::DriverIndex& index_;
  std::set<const netlist::Process*> expanded_;
  std::set<NetId> complete_;
  std::set<NetId> scattered_;  ///< Arrays that are written at addresses not known here.
  std::map<NetId, Value> wholes_;
  Values unassigned_;
  Values done_;
};

}  // namespace lcdsim::trace
