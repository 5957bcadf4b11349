#include "sim/cosim/trace/limits.h"

namespace lcdsim::trace {
namespace {

using netlist::Op;

constexpr int kLongestArithmetic = 6;

void add_carriers(const Path& path, std::set<NetId>& carriers) {
  for (std::size_t index = 1; index < path.legs.size(); ++index) {
    carriers.insert(path.legs[index].net);
  }
}

/// Of a sum, difference or product with a constant, the other operand. Else null.
Value varying_operand(const Value& value) {
  if (value->op != Op::Add && value->op != Op::Subtract && value->op != Op::Multiply) return {};
  const std::vector<Value>& operands = value->operands;
  if (operands[1]->op == Op::Constant) return operands[0];
  return operands[0]->op == Op::Constant && value->op != Op::Subtract ? operands[1] : nullptr;
}

/// The constants equal to `wanted.value` that a register can be given, whatever is chosen.
class PossibleGivens {
 public:
  PossibleGivens(Equations& equations, Given wanted, std::set<NetId>& carriers)
      : equations_(equations), wanted_(std::move(wanted)), carriers_(carriers) {}

  std::vector<Given> of(NetId net) {
    add(equations_.netlist().whole(net), {net}, 0);
    return found_;
  }

 private:
  void add(const Value& value, Leg leg, int depth) {
    constexpr int kDeepest = 2000;
    if (depth > kDeepest || !seen_.insert(value).second) return;
    if (value->op == Op::Net) {
      if (!given_name(equations_.netlist().nets[value->net]).empty()) leg = {value->net};
      add(equations_.of(value->net), leg, depth + 1);
    } else if (Equations::is_assignment(value)) {
      leg.assigned = value->at;
      add(value->operands[0], leg, depth + 1);
    } else if (value->op == Op::Choose) {
      add(value->operands[1], leg, depth + 1);
      add(value->operands[2], leg, depth + 1);
    } else if (value->op == Op::Concat || value->op == Op::Select) {
      add(value->operands[0], leg, depth + 1);
    } else if (netlist::to_number(value) == wanted_.value) {
      carriers_.insert(leg.net);
      found_.push_back(
          {wanted_.value, value->width, wanted_.scale, false, leg.assigned, value->at, leg});
    }
  }

  Equations& equations_;
  Given wanted_;
  std::set<NetId>& carriers_;
  std::set<Value> seen_;
  std::vector<Given> found_;
};

}  // namespace

Limit limit_behind(Equations& equations, Instant& instant, const Value& value, Position at,
                   bool compared, std::set<NetId>& carriers) {
  Limit limit{instant.number(value).value_or(0), {}};
  Given given;
  given.compared = compared;
  Value part = value;
  for (int steps = 0; part && steps < kLongestArithmetic; ++steps) {
    const std::optional<std::uint64_t> number = instant.number(part);
    if (!number) break;
    const Path path = instant.path(part, 0, at);
    add_carriers(path, carriers);
    given.value = *number;
    given.width = part->width;
    given.compared = given.compared && path.legs.size() == 1 && path.legs[0].decisions.empty();
    given.statement = at = path.at;
    given.at = path.end->at;
    if (path.legs.size() > 1 || !compared) given.leg = path.legs.back();
    if (path.end->op == Op::Constant) {
      given.width = std::min(given.width, path.end->width);
      limit.givens = {given};
    } else if (instant.is_state(path.end)) {
      limit.givens = PossibleGivens(equations, given, carriers).of(path.end->net);
    }
    part = varying_operand(path.end);
    if (part && path.end->op == Op::Multiply) {
      given.scale *=
          instant.number(path.end->operands[part == path.end->operands[0] ? 1 : 0]).value_or(0);
    }
  }
  return limit;
}

std::optional<NetId> register_behind(Instant& instant, const Value& value,
                                     std::set<NetId>& carriers) {
  Value part = value;
  for (int steps = 0; part && steps < kLongestArithmetic; ++steps) {
    const Path path = instant.path(part);
    add_carriers(path, carriers);
    if (path.bit != 0 || path.end->op == Op::Multiply) break;
    if (instant.is_state(path.end)) return path.end->net;
    part = varying_operand(path.end);
  }
  return std::nullopt;
}

void visit_sources(Instant& instant, const Value& root, std::set<Value>& seen,
                   const std::function<void(const Value&, Position)>& visitor) {
  std::vector<std::pair<Value, Position>> open{{root, {}}};
  while (!open.empty()) {
    auto [value, at] = std::move(open.back());
    open.pop_back();
    if (!seen.insert(value).second) continue;
    const bool is_statement = Equations::is_assignment(value) || value->op == Op::Choose;
    if (is_statement && value->at.line > 0) at = value->at;
    visitor(value, at);
    for (Value& source : instant.sources(value)) open.emplace_back(std::move(source), at);
  }
}

}  // namespace lcdsim::trace
