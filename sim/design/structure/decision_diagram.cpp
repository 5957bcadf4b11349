#include "sim/design/structure/decision_diagram.h"

#include <algorithm>

namespace lcdsim::netlist {

using Node = DecisionDiagram::Node;

std::set<Node> DecisionDiagram::nodes_under(Node root) const {
  std::set<Node> found;
  for (std::vector<Node> open{root}; !open.empty();) {
    const Node node = open.back();
    open.pop_back();
    if (node > kHigh && found.insert(node).second) {
      open.insert(open.end(), {at(node).low, at(node).high});
    }
  }
  return found;
}

Node DecisionDiagram::node_for(const Test& test) {
  if (test.low == test.high) return test.low;
  const auto [entry, is_new] =
      nodes_.try_emplace({test.variable, test.low, test.high}, static_cast<Node>(tests_.size()));
  if (is_new) tests_.push_back(test);
  return entry->second;
}

Node DecisionDiagram::choose(Node condition, Node high, Node low) {
  constexpr std::size_t kMostChoices = 300'000;
  if (condition == kHigh || high == low) return high;
  if (condition == kLow) return low;
  if (high == kHigh && low == kLow) return condition;
  if (const auto known = choices_.find({condition, high, low}); known != choices_.end()) {
    return known->second;
  }
  if (choices_.size() >= kMostChoices) throw TooLarge{};
  const Variable first = std::min({at(condition).variable, at(high).variable, at(low).variable});
  const auto given = [&](Node Test::*level) {
    const auto part = [&](Node node) {
      return at(node).variable == first ? at(node).*level : node;
    };
    return choose(part(condition), part(high), part(low));
  };
  return choices_[{condition, high, low}] =
             node_for({first, given(&Test::low), given(&Test::high)});
}

DecisionDiagram::Word DecisionDiagram::choose(Node condition, Word high, const Word& low) {
  for (std::size_t bit = 0; bit < high.size(); ++bit) {
    high[bit] = choose(condition, high[bit], low[bit]);
  }
  return high;
}

Node DecisionDiagram::equal(const Word& a, const Word& b) {
  Node same = kHigh;
  for (std::size_t bit = 0; bit < a.size(); ++bit)
    same = choose(differ(a[bit], b[bit]), kLow, same);
  return same;
}

Node DecisionDiagram::less(const Word& a, const Word& b) {
  Node below = kLow;
  for (std::size_t bit = 0; bit < a.size(); ++bit) {
    below = choose(differ(a[bit], b[bit]), b[bit], below);
  }
  return below;
}

DecisionDiagram::Word DecisionDiagram::add(Word a, const Word& b, Node carry) {
  for (std::size_t bit = 0; bit < a.size(); ++bit) {
    const Node odd = differ(a[bit], b[bit]);
    a[bit] = differ(odd, carry);
    carry = choose(odd, carry, b[bit]);
  }
  return a;
}

DecisionDiagram::Word DecisionDiagram::subtract(const Word& a, Word b) {
  for (Node& bit : b) bit = invert(bit);
  return add(a, b, kHigh);
}

DecisionDiagram::Word DecisionDiagram::multiply(Word a, const Word& b) {
  Word product(a.size(), kLow);
  for (const Node bit : b) {
    if (bit != kLow) product = choose(bit, add(product, a), product);
    a.insert(a.begin(), kLow);
    a.pop_back();
  }
  return product;
}

std::pair<DecisionDiagram::Word, DecisionDiagram::Word> DecisionDiagram::divide(const Word& a,
                                                                                Word b) {
  b.push_back(kLow);
  Word quotient(a.size());
  Word rest(b.size(), kLow);
  for (std::size_t bit = a.size(); bit-- > 0;) {
    rest.insert(rest.begin(), a[bit]);
    rest.pop_back();
    quotient[bit] = invert(less(rest, b));
    rest = choose(quotient[bit], subtract(rest, b), rest);
  }
  rest.pop_back();
  return {quotient, rest};
}

DecisionDiagram::Word DecisionDiagram::shift_right(Word word, const Word& by, Node fill) {
  std::size_t distance = 1;
  for (const Node bit : by) {
    Word moved(word.begin() + static_cast<std::ptrdiff_t>(distance), word.end());
    moved.resize(word.size(), fill);
    word = choose(bit, std::move(moved), word);
    distance = std::min(2 * distance, word.size());
  }
  return word;
}

}  // namespace lcdsim::netlist
