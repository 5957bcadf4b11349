#pragma once
#include <map>

#include "sim/design/netlist/cone.h"
#include "sim/design/structure/decision_diagram.h"

namespace lcdsim::netlist {

/// One bit at which the gates behind a value begin.
struct GateInput {
  enum class Kind : std::uint8_t {
    Clean,   ///< A register, a port, or what a vendor's cell makes of its own state.
    Latch,   ///< What a latch held before; its gates are part of the function.
    Hidden,  ///< Made by logic that could not be read, so it may pulse.
  };
  Span bit;
  Kind kind = Kind::Clean;
};

/// Works out values as functions of the registers and ports just behind them.
class GateLogic {
 public:
  using Node = DecisionDiagram::Node;

  /// `gates` holds all that will be asked for.
  GateLogic(const DriverIndex& index, const Cone& gates) : index_(index), gates_(gates) {}

  /// Throws DecisionDiagram::TooLarge.
  Node function_of(const Span& bit);
  /// Those that can change the function.
  [[nodiscard]] std::map<DecisionDiagram::Variable, GateInput> inputs_of(Node function) const;
  [[nodiscard]] const DecisionDiagram& diagram() const { return diagram_; }

 private:
  using Word = DecisionDiagram::Word;
  using BitKey = std::pair<NetId, int>;
  /// What a process has given a bit so far, and under which condition it has.
  struct Written {
    Node level = DecisionDiagram::kLow;
    Node when = DecisionDiagram::kLow;
  };
  using Frame = std::map<BitKey, Written>;
  struct Unreadable {};

  Node input(const Span& bit, GateInput::Kind kind);
  Node driven_by(const Action& write, const Span& bit);
  Node read(const Span& bit, const Frame& frame);
  Node level_of(const Written& written, const Span& bit);
  Word bits(const Value& value, const Frame& frame) { return bits(value, 0, value->width, frame); }
  Word bits(const Value& value, int lsb, int width, const Frame& frame);
  Word whole_result(const Value& value, const Frame& frame);
  Word word_of_array(const Value& word, int lsb, int width, const Frame& frame);
  void run(const Body& body, Node when, Frame& frame);
  void assign(const Statement& statement, Node when, Frame& frame);
  Node matches(const Value& selector, const Arm& arm, const Frame& frame);
  [[nodiscard]] bool is_wanted(const Statement& statement) const;

  const DriverIndex& index_;
  const Cone& gates_;
  DecisionDiagram diagram_;
  std::map<DecisionDiagram::Variable, GateInput> inputs_;
  std::map<BitKey, Node> functions_;
  std::map<const Process*, Frame> frames_;
  std::set<BitKey> open_bits_;
  std::set<const Process*> open_processes_;
};

/// The statements that may assign the bit, but for those of initial blocks.
[[nodiscard]] std::vector<Action> drivers_of(const DriverIndex& index, const Span& bit);

}  // namespace lcdsim::netlist
