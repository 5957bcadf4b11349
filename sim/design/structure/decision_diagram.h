#pragma once
#include <array>
#include <cstdint>
#include <map>
#include <set>
#include <vector>

namespace lcdsim::netlist {

/// Boolean functions as a reduced, ordered binary decision diagram: equal functions are one node,
/// and a function mentions only the variables that can change it.
class DecisionDiagram {
 public:
  using Node = std::uint32_t;
  using Word = std::vector<Node>;  ///< Least significant first.
  using Variable = std::uint64_t;  ///< The smallest is tested first.
  static constexpr Node kLow = 0;
  static constexpr Node kHigh = 1;

  struct Test {
    Variable variable;
    Node low;
    Node high;
  };
  /// Thrown once a tenth of a second or so has been spent.
  struct TooLarge {};

  [[nodiscard]] const Test& at(Node node) const { return tests_[node]; }
  /// The nodes that `root` leads to, itself too, but not the two constants.
  [[nodiscard]] std::set<Node> nodes_under(Node root) const;

  Node variable(Variable variable) { return node_for({variable, kLow, kHigh}); }
  Node choose(Node condition, Node high, Node low);
  Node invert(Node a) { return choose(a, kLow, kHigh); }
  Node both(Node a, Node b) { return choose(a, b, kLow); }
  Node either(Node a, Node b) { return choose(a, kHigh, b); }
  Node differ(Node a, Node b) { return choose(a, invert(b), b); }

  // Unsigned, on words of one width.
  Word choose(Node condition, Word high, const Word& low);
  Node equal(const Word& a, const Word& b);
  Node less(const Word& a, const Word& b);
  Word add(Word a, const Word& b, Node carry = kLow);
  Word subtract(const Word& a, Word b);
  Word multiply(Word a, const Word& b);
  /// The quotient and the remainder.
  std::pair<Word, Word> divide(const Word& a, Word b);
  /// `by` has any width.
  Word shift_right(Word word, const Word& by, Node fill);

 private:
  Node node_for(const Test& test);

  std::vector<Test> tests_{{UINT64_MAX, kLow, kLow}, {UINT64_MAX, kHigh, kHigh}};
  std::map<std::array<std::uint64_t, 3>, Node> nodes_;
  std::map<std::array<Node, 3>, Node> choices_;
};

}  // namespace lcdsim::netlist
