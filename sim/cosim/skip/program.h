#pragma once
#include <cstdint>
#include <string>
#include <vector>

#include "sim/design/netlist/netlist.h"

namespace lcdsim::skip {

/// A netlist of two states as plain arrays, which can be sent to a worker and walked quickly.
struct Program {
  using Index = std::uint32_t;
  static constexpr Index kNone = ~Index{0};
  /// The words of a longer array are not followed one by one.
  static constexpr int kLongestFollowed = 256;

  /// As netlist::Expression, with two parts at most in a Concat, and no others than that in a Call.
  struct Node {
    netlist::Op op;
    bool is_signed;
    int width;
    Index first = kNone;
    Index second = kNone;
    Index third = kNone;
    std::uint64_t number = 0;  ///< A variable, a constant, or a wide one's place in `constants`.
  };
  struct Arm {
    std::vector<Index> tests;  ///< Bits, of which any takes it. None: it is always taken.
    Index body;
  };
  struct Statement {
    enum class Kind : std::uint8_t { Assign, Branch, Effect };
    Kind kind;
    bool delayed = false;
    Index variable = kNone;
    Index word = kNone;
    Index lsb = kNone;  ///< None: all of it.
    Index value = kNone;
    std::vector<Arm> arms{};
  };
  struct Process {
    Index body;
    std::vector<Index> clocks;
    std::vector<Index> resets;
    bool holds;  ///< It assigns something that remembers, or has effects.
  };
  struct Variable {
    int width;
    int words;
    Index held = kNone;      ///< Its place among the held nets.
    std::string terminal{};  ///< Set if it is one.
    bool is_input = false;
    std::vector<Index> drivers{};  ///< Processes of logic.
  };

  std::vector<Node> nodes;
  std::vector<netlist::Bits> constants;
  std::vector<std::vector<Statement>> bodies;
  std::vector<Process> processes;
  std::vector<Variable> variables;  ///< Empty if nothing may be skipped.
};

/// `held` is from netlist::held_nets.
[[nodiscard]] Program compile_program(const Netlist& netlist,
                                      const std::vector<netlist::NetId>& held);

}  // namespace lcdsim::skip
