#include "sim/design/structure/gate_logic.h"

#include <algorithm>

namespace lcdsim::netlist {
namespace {

constexpr DecisionDiagram::Node kNever = DecisionDiagram::kLow;
constexpr DecisionDiagram::Node kAlways = DecisionDiagram::kHigh;

DecisionDiagram::Word constant_word(const Bits& bits) {
  DecisionDiagram::Word word;
  for (const char bit : bits) word.push_back(bit == '1' ? kAlways : kNever);
  return word;
}

}  // namespace

std::vector<Action> drivers_of(const DriverIndex& index, const Span& bit) {
  std::vector<Action> drivers;
  for (const Action& write : index.writes(bit.net)) {
    const std::optional<Span> target = index.netlist().span_of(write.statement->target);
    if (write.process->kind != Process::Kind::Initial && (!target || target->overlaps(bit))) {
      drivers.push_back(write);
    }
  }
  return drivers;
}

std::map<DecisionDiagram::Variable, GateInput> GateLogic::inputs_of(Node function) const {
  std::map<DecisionDiagram::Variable, GateInput> found;
  for (const Node node : diagram_.nodes_under(function)) {
    found.insert(*inputs_.find(diagram_.at(node).variable));
  }
  return found;
}

GateLogic::Node GateLogic::input(const Span& bit, GateInput::Kind kind) {
  // High bits first, and like bits of all nets side by side: that keeps comparisons small.
  const DecisionDiagram::Variable variable =
      static_cast<std::uint64_t>(INT32_MAX - bit.lsb) << 32 | bit.net;
  inputs_.try_emplace(variable, GateInput{bit, kind});
  return diagram_.variable(variable);
}

GateLogic::Node GateLogic::function_of(const Span& bit) {
  constexpr std::size_t kDeepest = 1000;
  const BitKey key{bit.net, bit.lsb};
  if (const auto known = functions_.find(key); known != functions_.end()) return known->second;
  const std::vector<Action> drivers = drivers_of(index_, bit);
  if (drivers.empty() || drivers.front().process->kind == Process::Kind::Clocked) {
    return functions_[key] = input(bit, GateInput::Kind::Clean);
  }
  if (open_bits_.size() >= kDeepest) return input(bit, GateInput::Kind::Hidden);
  if (!open_bits_.insert(key).second) return input(bit, GateInput::Kind::Latch);
  const Node function = driven_by(drivers.front(), bit);
  open_bits_.erase(key);
  return functions_[key] = function;
}

GateLogic::Node GateLogic::driven_by(const Action& write, const Span& bit) {
  const Netlist& netlist = index_.netlist();
  const bool in_cell = netlist.is_primitive(write.statement->at);
  Node function = kNever;
  try {
    if (const Value wired = index_.wired_to(bit)) {
      function = bits(wired, {}).front();
    } else {
      if (frames_.count(write.process) == 0) {
        if (!open_processes_.insert(write.process).second) throw Unreadable{};
        Frame frame;
        run(write.process->body, kAlways, frame);
        frames_[write.process] = std::move(frame);
      }
      function = level_of(frames_[write.process][{bit.net, bit.lsb}], bit);
    }
  } catch (const Unreadable&) {
    return input(bit, in_cell ? GateInput::Kind::Clean : GateInput::Kind::Hidden);
  }
  if (!in_cell) return function;
  // Clock gates and DDR registers are built not to pulse, whatever their models look like.
  const auto inputs = inputs_of(function);
  const bool has_state = std::any_of(inputs.begin(), inputs.end(), [&](const auto& entry) {
    return netlist.nets[entry.second.bit.net].scope == netlist.nets[bit.net].scope;
  });
  return has_state && inputs.size() > 1 ? input(bit, GateInput::Kind::Clean) : function;
}

GateLogic::Node GateLogic::level_of(const Written& written, const Span& bit) {
  if (written.when == kAlways || index_.netlist().nets[bit.net].temporary) return written.level;
  return diagram_.choose(written.when, written.level, input(bit, GateInput::Kind::Latch));
}

GateLogic::Node GateLogic::read(const Span& bit, const Frame& frame) {
  const auto written = frame.find({bit.net, bit.lsb});
  return written == frame.end() ? function_of(bit) : level_of(written->second, bit);
}

GateLogic::Word GateLogic::bits(const Value& value, int lsb, int width, const Frame& frame) {
  const std::vector<Value>& operands = value->operands;
  const auto part = [&](std::size_t operand) { return bits(operands[operand], lsb, width, frame); };
  Word word;
  const auto gate = [&](Node (DecisionDiagram::*join)(Node, Node)) {
    word = part(0);
    const Word other = part(1);
    for (int bit = 0; bit < width; ++bit) word[bit] = (diagram_.*join)(word[bit], other[bit]);
    return word;
  };
  switch (value->op) {
    case Op::Constant: return constant_word(value->text.substr(lsb, width));
    case Op::Net:
      for (int bit = 0; bit < width; ++bit) word.push_back(read({value->net, lsb + bit, 1}, frame));
      return word;
    case Op::Word: return word_of_array(value, lsb, width, frame);
    case Op::Not:
      for (const Node bit : part(0)) word.push_back(diagram_.invert(bit));
      return word;
    case Op::And: return gate(&DecisionDiagram::both);
    case Op::Resolve:
    case Op::Or: return gate(&DecisionDiagram::either);
    case Op::Xor: return gate(&DecisionDiagram::differ);
    case Op::Weak: return part(0);
    case Op::Choose: {
      const Node condition = bits(operands[0], frame).front();
      if (condition <= kAlways) return part(condition == kAlways ? 1 : 2);
      word = part(1);
      return diagram_.choose(condition, word, part(2));
    }
    case Op::Select:
      if (const auto start = to_number(operands[1])) {
        return bits(operands[0], lsb + static_cast<int>(*start), width, frame);
      }
      break;
    case Op::Concat:
      if (width < value->width) return bits(select(value, lsb, width), frame);
      break;
    default: break;
  }
  word = whole_result(value, frame);
  word.resize(value->width, kNever);
  return {word.begin() + lsb, word.begin() + lsb + width};
}

GateLogic::Word GateLogic::whole_result(const Value& value, const Frame& frame) {
  if (value->op == Op::Formula || value->op == Op::Call || value->op == Op::Unknown)
    throw Unreadable{};
  std::vector<Word> in;
  for (const Value& operand : value->operands) in.push_back(bits(operand, frame));
  Word& first = in.front();
  switch (value->op) {
    case Op::Concat:
      for (std::size_t part = 1; part < in.size(); ++part)
        first.insert(first.end(), in[part].begin(), in[part].end());
      return first;
    case Op::SignExtend: first.resize(value->width, Node{first.back()}); return first;
    case Op::Add: return diagram_.add(first, in[1]);
    case Op::Subtract: return diagram_.subtract(first, in[1]);
    case Op::Multiply: return diagram_.multiply(first, in[1]);
    case Op::Equal: return {diagram_.equal(first, in[1])};
    case Op::Less:
      if (value->is_signed) std::swap(first.back(), in[1].back());
      return {diagram_.less(first, in[1])};
    case Op::Divide:
    case Op::Modulo: {
      // A signed counter is taken not to be negative.
      const auto [quotient, rest] = diagram_.divide(first, in[1]);
      return value->op == Op::Divide ? quotient : rest;
    }
    case Op::ShiftLeft:
      std::reverse(first.begin(), first.end());
      first = diagram_.shift_right(first, in[1], kNever);
      std::reverse(first.begin(), first.end());
      return first;
    default: return diagram_.shift_right(first, in[1], value->is_signed ? first.back() : kNever);
  }
}

GateLogic::Word GateLogic::word_of_array(const Value& word, int lsb, int width,
                                         const Frame& frame) {
  constexpr int kMostWords = 32;
  const Net& array = index_.netlist().nets[word->net];
  const Value& index = word->operands[0];
  if (!to_number(index) && array.words > kMostWords) throw Unreadable{};
  Word address = bits(index, frame);
  address.resize(32, kNever);
  Word result(width, kNever);
  for (int row = 0; row < array.words; ++row) {
    const Node chosen = diagram_.equal(address, constant_word(number(row, 32)->text));
    for (int bit = 0; bit < width && chosen != kNever; ++bit) {
      const Node held = read({word->net, row * array.width + lsb + bit, 1}, frame);
      result[bit] = diagram_.choose(chosen, held, result[bit]);
    }
  }
  return result;
}

bool GateLogic::is_wanted(const Statement& statement) const {
  bool wanted = gates_.has(statement);
  for (const Arm& arm : statement.arms) {
    visit(arm.body, [&](const Statement& inner) { wanted = wanted || gates_.has(inner); });
  }
  return wanted;
}

GateLogic::Node GateLogic::matches(const Value& selector, const Arm& arm, const Frame& frame) {
  Node any = arm.labels.empty() ? kAlways : kNever;
  for (const Value& label : arm.labels) {
    const Word given = bits(selector, frame);
    Word wanted = bits(label, frame);
    for (std::size_t bit = 0; label->op == Op::Constant && bit < wanted.size(); ++bit) {
      if (label->text[bit] == 'z') wanted[bit] = given[bit];
    }
    any = diagram_.either(any, diagram_.equal(given, wanted));
  }
  return any;
}

void GateLogic::assign(const Statement& statement, Node when, Frame& frame) {
  const std::optional<Span> target = index_.netlist().span_of(statement.target);
  if (!target) throw Unreadable{};
  std::map<int, Node> levels;
  for (int bit = 0; bit < target->width; ++bit) {
    if (gates_.has({target->net, target->lsb + bit, 1})) {
      levels[target->lsb + bit] = bits(statement.value, bit, 1, frame).front();
    }
  }
  for (const auto& [bit, level] : levels) {
    Written& written = frame[{target->net, bit}];
    written = {diagram_.choose(when, level, written.level), diagram_.either(when, written.when)};
  }
}

void GateLogic::run(const Body& body, Node when, Frame& frame) {
  constexpr int kMostRounds = 1024;
  for (const Statement& statement : body) {
    if (when == kNever || !is_wanted(statement)) continue;
    if (statement.kind == Statement::Kind::Assign) assign(statement, when, frame);
    if (statement.kind == Statement::Kind::Branch) {
      // An arm changes the frame only under its own condition, so later ones are not misled.
      Node left = when;
      for (const Arm& arm : statement.arms) {
        const Node matched = matches(statement.value, arm, frame);
        run(arm.body, diagram_.both(left, matched), frame);
        left = diagram_.choose(matched, kNever, left);
      }
    }
    Node going = statement.kind == Statement::Kind::Loop ? when : kNever;
    for (int round = 0; going != kNever; ++round) {
      if (round == kMostRounds) throw Unreadable{};
      going = diagram_.both(going, bits(statement.value, frame).front());
      run(statement.arms.front().body, going, frame);
    }
  }
}

}  // namespace lcdsim::netlist
