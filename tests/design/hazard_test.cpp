// Decision diagrams and the search for pulses, each against plain enumeration.
#include <algorithm>
#include <numeric>
#include <random>

#include "sim/design/structure/decision_diagram.h"
#include "sim/design/structure/hazard_table.h"
#include "tests/harness/catch.h"

namespace lcdsim::test {
namespace {

using netlist::DecisionDiagram;
constexpr unsigned kInputs = 4;

/// The whole tree of a truth table.
HazardTable table_of(unsigned truth) {
  HazardTable table;
  table.tests.resize(2);
  std::vector<std::uint32_t> layer;
  layer.reserve(1U << kInputs);
  for (unsigned row = 0; row < 1U << kInputs; ++row) layer.push_back(truth >> row & 1);
  for (unsigned input = 0; input < kInputs; ++input) {
    std::vector<std::uint32_t> above;
    for (std::size_t pair = 0; pair < layer.size(); pair += 2) {
      above.push_back(static_cast<std::uint32_t>(table.tests.size()));
      table.tests.push_back({1U << input, layer[pair], layer[pair + 1]});
    }
    layer = above;
  }
  table.root = layer.front();
  return table;
}

bool pulses_in_some_order(unsigned truth, unsigned before, unsigned after, unsigned clocks) {
  std::array<unsigned, kInputs> order{};
  std::iota(order.begin(), order.end(), 0);
  do {
    if (!std::is_partitioned(order.begin(), order.end(),
                             [&](unsigned input) { return (clocks >> input & 1) != 0; }))
      continue;
    unsigned changes = 0;
    unsigned word = before;
    for (const unsigned input : order) {
      const unsigned next = word ^ ((before ^ after) & 1U << input);
      changes += (truth >> word ^ truth >> next) & 1;
      word = next;
    }
    if (changes > 1) return true;
  } while (std::next_permutation(order.begin(), order.end()));
  return false;
}

unsigned value_of(const DecisionDiagram& diagram, const DecisionDiagram::Word& word,
                  unsigned inputs) {
  unsigned value = 0;
  for (std::size_t bit = 0; bit < word.size(); ++bit) {
    DecisionDiagram::Node node = word[bit];
    while (node > DecisionDiagram::kHigh) {
      node = (inputs >> diagram.at(node).variable & 1) != 0 ? diagram.at(node).high
                                                            : diagram.at(node).low;
    }
    value |= node << bit;
  }
  return value;
}

}  // namespace

TEST_CASE("a transition can pulse just when some order of arrival changes the level twice") {
  std::mt19937 random(1);  // NOLINT(bugprone-random-generator-seed): a failure must repeat.
  for (int round = 0; round < 5000; ++round) {
    const unsigned truth = random() & 0xFFFF;
    const unsigned before = random() & 15;
    const unsigned after = random() & 15;
    const unsigned clocks = round % 2 == 0 ? 0 : random() & 15;
    HazardTable table = table_of(truth);
    table.clocks = clocks;
    CAPTURE(truth, before, after, clocks);
    REQUIRE(table.can_pulse(before, after) == pulses_in_some_order(truth, before, after, clocks));
  }
}

TEST_CASE("a decision diagram does arithmetic as the processor does") {
  DecisionDiagram diagram;
  DecisionDiagram::Word left;
  DecisionDiagram::Word right;
  for (unsigned bit = 0; bit < kInputs; ++bit) {
    left.push_back(diagram.variable(bit));
    right.push_back(diagram.variable(kInputs + bit));
  }
  const auto [quotient, rest] = diagram.divide(left, right);
  const std::vector<DecisionDiagram::Word> results{
      diagram.add(left, right),
      diagram.subtract(left, right),
      diagram.multiply(left, right),
      diagram.shift_right(left, right, DecisionDiagram::kLow),
      {diagram.less(left, right)},
      {diagram.equal(left, right)},
      quotient,
      rest};
  for (unsigned inputs = 0; inputs < 256; ++inputs) {
    const unsigned a = inputs & 15;
    const unsigned b = inputs >> 4;
    std::vector<unsigned> right_values{a + b,  a - b,           a * b,
                                       a >> b, a < b ? 1U : 0U, a == b ? 1U : 0U};
    if (b != 0) right_values.insert(right_values.end(), {a / b, a % b});
    for (std::size_t operation = 0; operation < right_values.size(); ++operation) {
      CAPTURE(a, b, operation);
      REQUIRE(value_of(diagram, results[operation], inputs) == (right_values[operation] & 15));
    }
  }
}

}  // namespace lcdsim::test
