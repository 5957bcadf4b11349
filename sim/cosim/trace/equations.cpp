#include "sim/cosim/trace/equations.h"

#include <algorithm>

namespace lcdsim::trace {
namespace {

using netlist::Expression;
using netlist::Op;
using netlist::Process;
using netlist::Statement;

constexpr std::string_view kAssignment = "=";
/// Each arm nests the choices one deeper.
constexpr std::size_t kMostArms = 1024;

Value not_known(int width) {
  return netlist::make({Op::Unknown, width});
}

/// Not by way of `make`, which would fold it away.
Value node(Expression expression) {
  return std::make_shared<const Expression>(std::move(expression));
}

Value matches(const Value& selector, const Value& label) {
  if (selector->width == 1 && netlist::is_filled(label, '1')) return selector;
  if (label->op != Op::Constant || label->text.find('z') == netlist::Bits::npos) {
    return netlist::combine(Op::Equal, selector, label);
  }
  netlist::Bits cares = label->text;
  for (char& bit : cares) bit = bit == 'z' ? '0' : '1';
  const Value mask = netlist::constant(cares);
  return netlist::combine(Op::Equal, netlist::combine(Op::And, selector, mask),
                          netlist::combine(Op::And, label, mask));
}

template <typename Values>
Value as_seen(const Value& value, const Values& seen) {
  if (seen.empty()) return value;
  if (value->op != Op::Net) {
    return netlist::remake(value, [&](const Value& operand) { return as_seen(operand, seen); });
  }
  const auto found = seen.find({value->net, 0});
  return found == seen.end() ? value : found->second;
}

}  // namespace

bool Equations::is_assignment(const Value& value) {
  return value->op == Op::Formula && value->text == kAssignment;
}

const Process* Equations::clocked_by(NetId net) const {
  for (const netlist::Action& write : index_.writes(net)) {
    if (write.process->kind == Process::Kind::Clocked) return write.process;
  }
  return nullptr;
}

Value Equations::whole(NetId net) {
  Value& known = wholes_[net];
  if (!known) known = netlist().whole(net);
  return known;
}

Value Equations::unassigned(Word word) {
  Value& known = unassigned_[word];
  if (known) return known;
  const netlist::Net& net = netlist().nets[word.first];
  if (net.words == 0 && clocked_by(word.first) != nullptr) return known = whole(word.first);
  const bool fixed = index_.writes(word.first).empty() && !net.initial.empty();
  return known = fixed ? netlist::constant(net.initial, net.at) : not_known(net.width);
}

Value Equations::result(const Values& results, Word word) {
  if (const auto found = results.find(word); found != results.end()) return found->second;
  const auto found = done_.find(word);
  return found == done_.end() ? unassigned(word) : found->second;
}

const Value& Equations::of(NetId net, std::uint64_t word) {
  if (complete_.insert(net).second) {
    const std::vector<netlist::Action>& writes = index_.writes(net);
    const auto runs_once = [](const netlist::Action& write) {
      return write.process->kind == Process::Kind::Initial;
    };
    const bool only_once = std::all_of(writes.begin(), writes.end(), runs_once);
    for (const netlist::Action& write : writes) {
      if (runs_once(write) != only_once || !expanded_.insert(write.process).second) continue;
      Progress progress;
      expand(write.process->body, progress);
      for (const auto& [target, value] : progress.results) {
        if (!only_once || clocked_by(target.first) == nullptr) done_[target] = value;
      }
    }
  }
  const bool memory = netlist().nets[net].words > 0 && clocked_by(net) != nullptr;
  Value& value = done_[{net, word}];
  if (!value || memory || scattered_.count(net) > 0) value = unassigned({net, word});
  return value;
}

void Equations::expand(const netlist::Body& body, Progress& progress) {
  for (const Statement& statement : body) {
    if (statement.kind == Statement::Kind::Assign && netlist().span_of(statement.target)) {
      expand_assignment(statement, progress);
    } else if (statement.kind == Statement::Kind::Branch && statement.arms.size() <= kMostArms) {
      expand_branch(statement, progress);
    } else {
      forget(statement, progress);
    }
  }
}

void Equations::forget(const Statement& statement, Progress& progress) {
  for (const netlist::Arm& arm : statement.arms) {
    for (const Statement& inner : arm.body) forget(inner, progress);
  }
  const auto target = statement.target ? netlist::reference_of(statement.target) : std::nullopt;
  if (!target) return;
  const netlist::Net& net = netlist().nets[target->net];
  if (net.words > 0) scattered_.insert(target->net);
  progress.results[{target->net, 0}] = not_known(net.width);
  if (!statement.delayed) progress.seen[{target->net, 0}] = not_known(net.width);
}

void Equations::expand_assignment(const Statement& statement, Progress& progress) {
  const netlist::Span span = netlist().span_of(statement.target).value();
  const netlist::Net& net = netlist().nets[span.net];
  const Word word{span.net, span.lsb / net.width};
  const int lsb = span.lsb % net.width;
  const Value value = node({Op::Formula,
                            span.width,
                            false,
                            span.net,
                            {as_seen(statement.value, progress.seen)},
                            std::string(kAssignment),
                            statement.at});
  const auto within = [&](const Value& old) {
    std::vector<Value> parts{value};
    if (lsb > 0) parts.insert(parts.begin(), netlist::select(old, 0, lsb));
    const int above = lsb + span.width;
    if (above < net.width) parts.push_back(netlist::select(old, above, net.width - above));
    return netlist::concat(std::move(parts));
  };
  progress.results[word] = within(result(progress.results, word));
  if (statement.delayed || net.words > 0) return;
  const auto seen = progress.seen.find(word);
  progress.seen[word] = within(seen == progress.seen.end() ? whole(span.net) : seen->second);
}

void Equations::expand_branch(const Statement& branch, Progress& progress) {
  const Value selector = as_seen(branch.value, progress.seen);
  const Progress before = progress;
  for (auto arm = branch.arms.rbegin(); arm != branch.arms.rend(); ++arm) {
    Progress taken = before;
    expand(arm->body, taken);
    if (arm->labels.empty()) {
      progress = std::move(taken);
      continue;
    }
    Value condition = netlist::number(0, 1);
    for (const Value& label : arm->labels) {
      condition =
          netlist::combine(Op::Or, condition, matches(selector, as_seen(label, before.seen)));
    }
    const auto merge = [&](Values& high, Values& low, const auto& otherwise) {
      for (const auto& entry : high) low.try_emplace(entry.first, otherwise(entry.first));
      for (auto& [word, value] : low) {
        const Value& chosen = high.try_emplace(word, otherwise(word)).first->second;
        if (chosen == value) continue;
        value =
            node({Op::Choose, value->width, false, 0, {condition, chosen, value}, "", branch.at});
      }
    };
    merge(taken.results, progress.results, [&](Word word) { return result({}, word); });
    merge(taken.seen, progress.seen, [&](Word word) { return whole(word.first); });
  }
}

}  // namespace lcdsim::trace
